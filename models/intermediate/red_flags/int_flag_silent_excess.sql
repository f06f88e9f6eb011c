{{ config(materialized='view') }}

with silent as (
    select * from {{ ref('int_failed_windows') }}
    where window_credits = 0
),

excess as (
    select * from {{ ref('int_excess_ageing') }}
    where is_above_limit
),

performing as (
    select * from {{ ref('int_facility_spells') }}
    where status != 'NPA' and overdue_since is not null
),

escapes as (
    select
        silent.facility_id,
        excess.overdue_since,
        excess.overdue_amount,
        {{ shared_span('silent', 'excess', 'performing') }}
    from silent
    inner join excess on silent.facility_id = excess.facility_id and {{ spans_overlap('silent', 'excess') }}
    inner join performing on excess.facility_id = performing.facility_id and {{ spans_overlap('excess', 'performing') }}
)

select
    'no_credits_while_in_excess' as flag,
    facility_id,
    min(from_date) as flag_date,
    min_by(overdue_amount, from_date) as amount,
    'The account has had no credit for a whole window, and escapes that test only by being in excess' as detail
from escapes
where from_date <= to_date
group by facility_id, overdue_since
