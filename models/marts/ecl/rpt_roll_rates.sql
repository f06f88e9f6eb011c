with month_ends as (
    select calendar_date as day, last_day(calendar_date + 1) as next_day from {{ ref('dim_date') }}
    where
        calendar_date = month_end
        and calendar_date >= {{ add_months(as_of(), -12) }}
        and last_day(calendar_date + 1) <= {{ as_of() }}
),

moves as (
    select
        loans.segment,
        {{ dpd_band(dpd_on('month_ends.day', 'earlier.overdue_since')) }} as from_band,
        case
            when
                month_ends.next_day <= loans.to_date
                then {{ dpd_band(dpd_on('month_ends.next_day', 'later.overdue_since')) }}
        end as to_band,
        count(*) as loans
    from {{ ref('int_loan_histories') }} as loans
    inner join month_ends on month_ends.day between loans.from_date and loans.to_date
    left join {{ ref('int_overdue_spans') }} as earlier
        on loans.facility_id = earlier.facility_id and month_ends.day between earlier.from_date and earlier.to_date
    left join {{ ref('int_overdue_spans') }} as later
        on loans.facility_id = later.facility_id and month_ends.next_day between later.from_date and later.to_date
    group by all
),

segments as (
    {{ with_whole_book('moves', 'from_band, to_band, loans') }}
),

totals as (
    select segment, from_band, to_band, sum(loans) as loans from segments
    group by segment, from_band, to_band
)

select
    segment,
    {{ dpd_band_name('from_band') }} as from_band,
    coalesce({{ dpd_band_name('to_band') }}, 'Repaid') as to_band,
    cast(loans as bigint) as loans,
    {{ as_percent('loans', 'sum(loans) over (partition by segment, from_band)') }} as percent
from totals
