with limits as (
    {{ book_table('limits') }}
)

select * from limits
where effective_from <= {{ as_of() }}
