with customers as (
    select * from {{ ref('stg_customers') }}
),

borrowers as (
    select borrower_id from {{ ref('int_facilities') }}
    union distinct
    select borrower_id from {{ ref('int_current_accounts') }}
),

{%- set described_by = [
    'name', 'pan', 'lei', 'cin', 'group_name', 'industry_code', 'banking_arrangement', 'internal_rating',
    'external_rating',
] %}

-- What a borrower's own record leaves blank comes from the records merged into it.
merged_records as (
    select
        {%- for column in described_by %}
            min(customers.{{ column }}) as {{ column }},
        {%- endfor %}
        merged.borrower_id
    from {{ ref('int_customer_borrowers') }} as merged
    inner join customers on merged.customer_id = customers.customer_id
    group by merged.borrower_id
)

select
    borrowers.borrower_id,
    {%- for column in described_by %}
        coalesce(customers.{{ column }}, merged_records.{{ column }}) as {{ column }},
    {%- endfor %}
    coalesce(customers.is_bank, false) as is_bank
from borrowers
left join customers on borrowers.borrower_id = customers.customer_id
left join merged_records on borrowers.borrower_id = merged_records.borrower_id
