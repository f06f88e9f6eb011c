with balances as (
    {{ book_table('balances') }}
)

select * from balances
where balance_date <= {{ as_of() }}
