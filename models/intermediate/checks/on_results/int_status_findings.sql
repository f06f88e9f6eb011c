with findings as (
    select * from {{ ref('int_check_receipts') }}
    union all
    select * from {{ ref('int_check_balances') }}
    union all
    select * from {{ ref('int_check_terms') }}
    union all
    select * from {{ ref('int_check_assumptions') }}
    union all
    select * from {{ ref('int_check_built_schedules') }}
    union all
    select * from {{ ref('int_check_openings') }}
    union all
    select * from {{ ref('int_check_statements') }}
    union all
    select * from {{ ref('int_check_borrowers') }}
    union all
    select * from {{ ref('int_check_npas') }}
    union all
    select * from {{ ref('int_check_conduct') }}
    union all
    select * from {{ ref('int_check_unused_terms') }}
    union all
    select * from {{ ref('int_check_rows') }}
)

select * from {{ ref('int_input_findings') }}

union all

{{ published_findings('findings') }}
