{{ config(materialized='view') }}

with events as (
    select * from {{ ref('int_interest_events') }}
),

postings as (
    select * from {{ ref('int_postings') }}
)

select
    concat(events.facility_id, '/', cast(events.entry_date as string), '/', postings.entry_code) as entry_id,
    events.entry_date,
    events.facility_id,
    postings.account,
    {{ money('case when postings.is_debit then events.amount else 0 end') }} as debit,
    {{ money('case when postings.is_debit then 0 else events.amount end') }} as credit,
    events.event
from events
inner join postings on events.event = postings.event
