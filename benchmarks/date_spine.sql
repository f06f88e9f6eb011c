-- What in-house teams write: a row for every loan on every day, for dpd alone.
with dues as (
    select facility_id, due_date, sum(amount) as amount
    from read_csv($book || '/dues.csv', types = {amount: 'decimal(18,2)'})
    group by all
),

credits as (
    select facility_id, credit_date, sum(amount) as amount
    from read_csv($book || '/credits.csv', types = {amount: 'decimal(18,2)'})
    group by all
),

spine as (
    select facility_id, cast(unnest(generate_series(opened_on, date '2026-03-31', interval 1 day)) as date) as day
    from read_csv($book || '/facilities.csv')
),

paid as (
    select
        spine.facility_id,
        spine.day,
        sum(coalesce(credits.amount, 0)) over (partition by spine.facility_id order by spine.day) as paid_to_date
    from spine
    left join credits on spine.facility_id = credits.facility_id and spine.day = credits.credit_date
),

owed as (
    select facility_id, due_date, sum(amount) over (partition by facility_id order by due_date) as due_to_date
    from dues
),

aged as (
    select paid.facility_id, paid.day, coalesce(paid.day - min(owed.due_date) + 1, 0) as dpd
    from paid
    left join owed
        on paid.facility_id = owed.facility_id and owed.due_date <= paid.day and owed.due_to_date > paid.paid_to_date
    group by paid.facility_id, paid.day
)

select count(*), sum(dpd) from aged
