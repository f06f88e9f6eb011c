with today as (
    select * from {{ ref('int_facility_spells') }}
    where to_date = {{ as_of() }} and status != 'NPA'
),

ahead as (
    select facility_id, from_date, status
    from {{ ref('int_sma_spans') }}
    where from_date > {{ as_of() }}
    union all
    select facility_id, from_date, 'NPA' as status
    from {{ ref('int_npa_runs') }}
    where from_date > {{ as_of() }}
),

first_days as (
    select
        today.facility_id,
        min(ahead.from_date) as next_status_on,
        min(case when ahead.status = 'NPA' then ahead.from_date end) as npa_on,
        min(case when ahead.status = 'SMA-2' then ahead.from_date end) as sma2_on,
        min(case when ahead.status = 'SMA-1' then ahead.from_date end) as sma1_on
    from today
    inner join ahead on today.facility_id = ahead.facility_id
    where {{ severity('ahead.status', statuses()) }} > {{ severity('today.status', statuses()) }}
    group by today.facility_id
)

select
    facility_id,
    case next_status_on
        when npa_on then 'NPA'
        when sma2_on then 'SMA-2'
        when sma1_on then 'SMA-1'
        else 'SMA-0'
    end as next_status,
    next_status_on
from first_days
