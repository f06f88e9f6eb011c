-- The least that any engine must do: read the three ledger files and take one running sum per facility.
with entries as (
    select facility_id, due_date as day, amount
    from read_csv($book || '/dues.csv', types = {amount: 'decimal(18,2)'})
    union all
    select facility_id, credit_date, -amount
    from read_csv($book || '/credits.csv', types = {amount: 'decimal(18,2)'})
    union all
    select facility_id, disbursed_on, amount
    from read_csv($book || '/disbursements.csv', types = {amount: 'decimal(18,2)'})
)

select max(balance) from (select sum(amount) over (partition by facility_id order by day) as balance from entries)
