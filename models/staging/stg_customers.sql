with customers as (
    {{ book_table('customers') }}
)

select
    customer_id,
    name,
    upper(trim(pan)) as pan,
    upper(trim(lei)) as lei,
    upper(trim(cin)) as cin,
    group_name,
    industry_code,
    banking_arrangement,
    internal_rating,
    external_rating,
    coalesce(is_bank, false) as is_bank,
    source_file,
    source_row
from customers
