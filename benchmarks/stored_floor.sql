-- The floor's work done as a warehouse does it: load the three ledger files into tables on disk, then sum them.
create table dues as from read_csv($book || '/dues.csv', types = {amount: 'decimal(18,2)'});
create table credits as from read_csv($book || '/credits.csv', types = {amount: 'decimal(18,2)'});
create table disbursements as from read_csv($book || '/disbursements.csv', types = {amount: 'decimal(18,2)'});

with entries as (
    select facility_id, due_date as day, amount from dues
    union all
    select facility_id, credit_date, -amount from credits
    union all
    select facility_id, disbursed_on, amount from disbursements
)

select max(balance) from (select sum(amount) over (partition by facility_id order by day) as balance from entries)
