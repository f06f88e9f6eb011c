with reported as (
    {{ book_table('reported') }}
)

select * from reported
where reported_on <= {{ as_of() }}
