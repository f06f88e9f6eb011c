with adjustments as (
    {{ book_table('adjustments') }}
)

select * from adjustments
where adjustment_date <= {{ as_of() }}
