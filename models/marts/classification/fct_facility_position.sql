with positions as (
    select * from {{ ref('int_positions') }}
),

provisions as (
    select * from {{ ref('fct_provisions') }}
),

unserviced as (
    select * from {{ ref('int_unserviced_interest') }}
    where {{ as_of() }} between from_date and to_date
),

outlook as (
    select * from {{ ref('int_outlook') }}
)

select
    positions.*,
    provisions.unrealised_interest,
    provisions.secured_amount,
    provisions.provision,
    -- One payment clears a CC/OD's excess and its unserviced interest alike, and a nil balance owes no interest.
    greatest(positions.overdue_amount, least(coalesce(unserviced.unserviced_interest, 0), positions.outstanding))
        as amount_to_cure,
    outlook.next_status,
    outlook.next_status_on,
    evidence.evidence,
    {{ stage_on() }} as stage
from positions
inner join provisions on positions.facility_id = provisions.facility_id
inner join {{ ref('int_evidence') }} as evidence on positions.facility_id = evidence.facility_id
left join unserviced on positions.facility_id = unserviced.facility_id
left join outlook on positions.facility_id = outlook.facility_id
{{ join_stage('positions.facility_id', 'positions.calendar_date') }}
