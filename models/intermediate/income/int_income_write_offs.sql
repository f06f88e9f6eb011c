with dues as (
    select * from {{ ref('int_income_dues') }}
),

settlements as (
    select * from {{ ref('int_income_settlements') }}
),

write_offs as (
    select
        days.facility_id,
        days.from_date as entry_date,
        days.written_off,
        sum(days.written_off) over (partition by days.facility_id order by days.from_date) as written_off_to_date
    from {{ ref('int_cash_basis_days') }} as days
    -- Closure has already released the reserve.
    anti join {{ ref('int_facilities') }} as facilities
        on days.facility_id = facilities.facility_id and days.from_date > facilities.closed_on
    where days.written_off > 0
),

income as (
    select facility_id, due_date as day, amount as due, 0 as settled from dues
    union all
    select facility_id, settled_on as day, 0 as due, amount as settled from settlements
),

marks as (
    select
        write_offs.facility_id,
        write_offs.entry_date,
        write_offs.written_off,
        write_offs.written_off_to_date,
        sum(income.due) as due_to_date,
        sum(income.settled) as settled_to_date
    from write_offs
    inner join income on write_offs.facility_id = income.facility_id and write_offs.entry_date >= income.day
    group by write_offs.facility_id, write_offs.entry_date, write_offs.written_off, write_offs.written_off_to_date
),

-- With interest dues laid end to end, each write-off carries on from the last one or from what has been settled,
-- whichever is further, and stops at what has fallen due:
--     reach = min(due_to_date, max(settled_to_date, previous reach) + written_off)
-- Unrolled, that is the furthest that any chain of write-offs gets from the point where the chain began.
chains as (
    select
        marks.facility_id,
        marks.entry_date,
        marks.settled_to_date,
        marks.written_off_to_date + least(
            earlier.settled_to_date - earlier.written_off_to_date + earlier.written_off,
            min(earlier.due_to_date - earlier.written_off_to_date) over (
                partition by marks.facility_id, marks.entry_date order by earlier.entry_date desc
            )
        ) as reach
    from marks
    inner join marks as earlier on marks.facility_id = earlier.facility_id and marks.entry_date >= earlier.entry_date
),

slices as (
    select
        facility_id,
        entry_date,
        greatest(settled_to_date, lag(max(reach)) over (partition by facility_id order by entry_date)) as from_rupee,
        max(reach) as to_rupee
    from chains
    group by facility_id, entry_date, settled_to_date
),

taken as (
    select
        dues.facility_id,
        dues.due_date,
        dues.component,
        slices.entry_date,
        greatest(slices.from_rupee - dues.from_rupee, 0) as taken_before,
        least(slices.to_rupee, dues.from_rupee + dues.amount) - greatest(slices.from_rupee, dues.from_rupee) as amount
    from dues
    inner join slices on dues.facility_id = slices.facility_id and dues.reserved_on <= slices.entry_date
)

select * from taken
where amount > 0
