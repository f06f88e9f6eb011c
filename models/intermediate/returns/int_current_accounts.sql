with accounts as (
    {{ book_table('current_accounts') }}
),

ranked as (
    select *, rank() over (partition by customer_id order by balance_date desc) as recency
    from accounts
    where balance_date <= {{ as_of() }}
)

select
    coalesce(merged.borrower_id, ranked.customer_id) as borrower_id,
    max(ranked.balance_date) as balance_date,
    {{ total('ranked.balance') }} as balance,
    {{ total('ranked.balance', 'ranked.balance > 0') }} as credit_balance,
    {{ total('-ranked.balance', 'ranked.balance < 0') }} as debit_balance,
    {{ total('ranked.credit_turnover') }} as credit_turnover,
    {{ total('ranked.debit_turnover') }} as debit_turnover
from ranked
left join {{ ref('int_customer_borrowers') }} as merged on ranked.customer_id = merged.customer_id
where ranked.recency = 1
group by coalesce(merged.borrower_id, ranked.customer_id)
