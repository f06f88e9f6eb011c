with facilities as (
    select * from {{ ref('stg_facilities') }}
    where opened_on <= {{ as_of() }}
),

merged as (
    select * from {{ ref('int_customer_borrowers') }}
),

with_borrowers as (
    select
        facilities.*,
        coalesce(merged.borrower_id, facilities.customer_id) as borrower_id
    from facilities
    left join merged on facilities.customer_id = merged.customer_id
)

select
    *,
    case
        when exemption = 'pacs_on_lending' then 'F' || facility_id
        else 'B' || borrower_id
    end as spell_group,
    opened_on as from_date,
    coalesce(closed_on - 1, {{ end_of_time() }}) as to_date
from with_borrowers
