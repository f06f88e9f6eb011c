select
    accounts.borrower_id,
    borrowers.pan,
    borrowers.name,
    accounts.balance_date,
    abs(accounts.balance) as balance,
    case when accounts.balance < 0 then 'Dr' else 'Cr' end as side,
    accounts.credit_turnover,
    accounts.debit_turnover,
    accounts.credit_balance,
    accounts.debit_balance
from {{ ref('int_current_accounts') }} as accounts
inner join {{ ref('dim_borrower') }} as borrowers on accounts.borrower_id = borrowers.borrower_id
cross join {{ ref('int_parameters') }} as parameters
where
    greatest(accounts.credit_balance, accounts.debit_balance) >= parameters.large_current_account
    or (
        parameters.current_account_turnover_test = 1
        and greatest(accounts.credit_turnover, accounts.debit_turnover) >= parameters.large_exposure
    )
