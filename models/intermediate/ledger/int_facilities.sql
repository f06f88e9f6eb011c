-- depends_on: {{ ref('int_input_gate') }}

with facilities as (
    select * from {{ ref('stg_facilities') }}
    where opened_on <= {{ as_of() }}
),

merged as (
    select * from {{ ref('int_customer_borrowers') }}
),

devolvement_days as (
    select entries.facility_id, entries.entry_date
    from {{ ref('int_standing_entries') }} as entries
    inner join facilities on entries.facility_id = facilities.facility_id
    where facilities.is_contingent and entries.book_table = 'disbursements'
    group by entries.facility_id, entries.entry_date
    having sum(entries.amount) > 0
),

devolvements as (
    select facility_id, min(entry_date) as devolved_on
    from devolvement_days
    group by facility_id
),

with_borrowers as (
    select
        facilities.*,
        openings.opening_date,
        coalesce(openings.history_from, facilities.opened_on) as from_date,
        greatest(openings.opening_date, facilities.opened_on) as known_from,
        coalesce(merged.borrower_id, facilities.customer_id) as borrower_id,
        case when facilities.is_contingent then devolvements.devolved_on else {{ start_of_time() }} end as funded_from
    from facilities
    left join merged on facilities.customer_id = merged.customer_id
    left join {{ ref('int_openings') }} as openings on facilities.facility_id = openings.facility_id
    left join devolvements on facilities.facility_id = devolvements.facility_id
)

select
    *,
    funded_from is not null as is_funded,
    case
        when exemption = 'pacs_on_lending' then 'F' || facility_id
        else 'B' || borrower_id
    end as spell_group,
    coalesce(closed_on - 1, {{ end_of_time() }}) as to_date
from with_borrowers
