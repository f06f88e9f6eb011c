-- One view for each table of a synthetic book. Reads the variables facilities, seed and as_of.

-- A repeatable whole number from 0 to size - 1.
create macro draw(n, purpose, size) as
    cast(hash(hash(n * 1000 + purpose) // 7 + getvariable('seed')) % size as int);

create macro months_after(day, months) as cast(day + to_months(cast(months as int)) as date);

create macro letter(n) as chr(cast(65 + n % 26 as int));

create table accounts as
with drawn as (
    select
        n,
        'L' || lpad(cast(n as varchar), 9, '0') as facility_id,
        -- One account in five belongs to the holder of the one before.
        case when n > 1 and draw(n, 1, 5) = 0 then n - 1 else n end as holder,
        n % 10 = 0 as is_revolving,
        months_after(getvariable('as_of'), -18) - draw(n, 2, 28) as opened_on,
        case when draw(n, 3, 1000) = 0 then 200 else 1 end * (5 + draw(n, 4, 50)) * 18000 as principal,
        draw(n, 5, 100) as conduct
    from range(1, getvariable('facilities') + 1) as numbers (n)
)
select
    *,
    'C' || lpad(cast(holder as varchar), 9, '0') as customer_id,
    conduct between 80 and 95 as pays_late,
    case when conduct >= 96 then 1 + draw(n, 6, 18) else 99 end as stops_in_month
from drawn;

create view instalments as
select
    *,
    months_after(opened_on, month) as due_date,
    cast(principal // 18 as decimal(18, 2)) as principal_part,
    cast(principal // 1800 * case when is_revolving then 10 else 19 - month end as decimal(18, 2)) as interest_part
from accounts, range(1, 19) as months (month);

create view facilities as
select
    facility_id,
    customer_id,
    case when is_revolving then 'cash_credit' else 'term_loan' end as facility_type,
    opened_on,
    principal as sanctioned_amount,
    'BR' || lpad(cast(1 + draw(holder, 7, 40) as varchar), 3, '0') as branch,
    case when is_revolving then 'Working capital' else ['Business', 'Vehicle', 'Equipment'][1 + draw(n, 8, 3)] end
        as product,
    ['other', 'micro_small', 'medium', 'housing', 'farm'][1 + draw(holder, 9, 5)] as sector
from accounts
order by facility_id;

create view customers as
select distinct
    customer_id,
    'Customer ' || holder as name,
    letter(holder // 6760000) || letter(holder // 260000) || letter(holder // 10000) || 'PA'
        || lpad(cast(holder % 10000 as varchar), 4, '0') || 'Z' as pan
from accounts
order by customer_id;

create view securities as
select facility_id, opened_on as valued_on, principal // 100 * (60 + draw(n, 10, 80)) as realisable_value
from accounts
where draw(n, 11, 2) = 0
order by facility_id;

create view dues as
select facility_id, due_date, principal_part as amount, 'principal' as component from instalments where not is_revolving
union all
select facility_id, due_date, interest_part, 'interest' from instalments
order by due_date, facility_id, component;

create view credits as
with received as (
    select
        facility_id,
        due_date + case when pays_late then draw(n, 100 + month, 41) else 0 end as credit_date,
        principal_part + interest_part as amount
    from instalments
    where not is_revolving and month < stops_in_month
    union all
    select facility_id, due_date - days_before - draw(n, 100 + month, 5), principal_part + interest_part
    from instalments, (values (2), (15)) as turns (days_before)
    where is_revolving and month < stops_in_month
)
select * from received where credit_date <= getvariable('as_of') order by credit_date, facility_id;

create view disbursements as
select facility_id, opened_on as disbursed_on, case when is_revolving then principal // 10 * 7 else principal end as amount
from accounts
union all
select facility_id, due_date - days_before - draw(n, 200 + month, 5), principal // 18 + principal // 360
from instalments, (values (8), (21)) as turns (days_before)
where is_revolving and month < stops_in_month
order by disbursed_on, facility_id;
