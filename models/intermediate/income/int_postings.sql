-- depends_on: {{ ref('int_input_gate') }}

with rules as (
    select *, concat(event, '-', cast(step as string)) as entry_code from {{ ref('journal_rules') }}
)

select event, entry_code, debit_account as account, true as is_debit from rules
union all
select event, entry_code, credit_account as account, false as is_debit from rules
