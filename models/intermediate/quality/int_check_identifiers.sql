with customers as (
    select * from {{ ref('stg_customers') }}
),

merged as (
    select * from {{ ref('int_customer_borrowers') }}
),

facilities as (
    select * from {{ ref('int_facilities') }}
),

spellings as (
    select upper(borrower_id) as folded, min(borrower_id) as first_spelling
    from facilities
    group by upper(borrower_id)
    having min(borrower_id) != max(borrower_id)
),

large as (
    select
        borrowers.*,
        customers.source_file,
        customers.source_row,
        -- The fourth letter of a PAN is the kind of holder: P for a person, C for a company.
        coalesce(substr(borrowers.pan, 4, 1), '') as holder
    from {{ ref('int_large_borrowers') }} as large_borrowers
    inner join {{ ref('dim_borrower') }} as borrowers on large_borrowers.borrower_id = borrowers.borrower_id
    left join customers on large_borrowers.borrower_id = customers.customer_id
)

select
    {{ finding('warning', 'malformed_pan', 'customers') }},
    {{ sentence('The PAN {pan} of customer {customer_id} is not five letters, four digits and a letter') }} as message
from customers
where not {{ is_well_formed_pan('pan') }}

union all
select
    {{ finding('warning', 'malformed_lei', 'customers') }},
    {{ sentence('The LEI {lei} of customer {customer_id} is not 20 characters with correct check digits') }}
from customers
where lei is not null and not {{ is_valid_lei('lei') }}

union all
select
    {{ finding('warning', 'malformed_cin', 'customers') }},
    {{ sentence('The CIN {cin} of customer {customer_id} does not have the 21-character form') }}
from customers
where not {{ matches('cin', '[LU][0-9]{5}[A-Z]{2}[0-9]{4}[A-Z]{3}[0-9]{6}') }}

union all
select {{ finding('warning', 'missing_pan', 'large') }}, {{ sentence('Large borrower {borrower_id} has no PAN') }}
from large
where pan is null

union all
select {{ finding('warning', 'missing_lei', 'large') }}, {{ sentence('Large borrower {borrower_id} has no LEI') }}
from large
where lei is null and holder != 'P'

union all
select {{ finding('warning', 'missing_cin', 'large') }}, {{ sentence('Large borrower {borrower_id} has no CIN') }}
from large
where cin is null and holder = 'C'

union all
select
    {{ finding('warning', 'id_differs_in_case', 'facilities') }},
    {{ sentence('Customer {borrower_id} of facility {facility_id} is not the same borrower as
        {first_spelling}: capitals matter in an id') }}
from facilities
inner join spellings on upper(facilities.borrower_id) = spellings.folded
where facilities.borrower_id != spellings.first_spelling

union all
select
    {{ finding('info', 'merged_by_pan', 'merged') }},
    {{ sentence('Customer {customer_id} is merged into borrower {borrower_id}: they share the PAN {pan}') }}
from merged
where customer_id != borrower_id

union all
select
    {{ finding('warning', 'pan_too_common', 'merged') }},
    {{ sentence('The PAN {pan} of customer {customer_id} is on {customer_count} customers, so it merges nobody') }}
from merged
cross join {{ ref('int_parameters') }} as parameters
where merged.customer_count > parameters.pan_merge_limit and merged.pan not in ({{ placeholder_pans() }})
