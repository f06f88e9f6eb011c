with terms as (
    select terms.*, facilities.source_file, facilities.source_row
    from {{ ref('int_loan_terms') }} as terms
    inner join {{ ref('stg_facilities') }} as facilities on terms.facility_id = facilities.facility_id
),

instalments as (
    select
        instalments.facility_id,
        instalments.due_date,
        instalments.principal,
        instalments.interest,
        terms.source_file,
        terms.source_row
    from {{ ref('int_instalments') }} as instalments
    inner join terms on instalments.facility_id = terms.facility_id
    where terms.origin = 'terms'
    union all
    select * from {{ ref('int_split_instalments') }}
),

entries as (
    select
        'dues' as book_table, facility_id, due_date as entry_date, 'principal' as entry_type, principal as amount,
        case when interest is not null then 'principal' end as component, source_file, source_row
    from instalments
    union all
    select
        'dues' as book_table, facility_id, due_date as entry_date, 'interest' as entry_type, interest as amount,
        'interest' as component, source_file, source_row
    from instalments
    union all
    select
        'disbursements' as book_table,
        facility_id,
        opened_on as entry_date,
        'disbursement' as entry_type,
        lent as amount,
        cast(null as string) as component, source_file, source_row
    from terms
    where is_lending_assumed and origin is not null
)

select
    book_table,
    facility_id,
    entry_date,
    cast(entry_date as timestamp) as entered_at,
    entry_type,
    amount,
    component,
    cast(null as date) as debited_on,
    cast(null as date) as reversed_on,
    source_file,
    source_row,
    false as is_from_statement
from entries
where amount != 0
