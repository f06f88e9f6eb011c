with events as (
    {{ book_table('events') }}
)

select * from events
where event_date <= {{ as_of() }}
