with valuations as (
    select * from {{ ref('int_valuation_spans') }}
    where security_id != ''
),

-- One id on several of a borrower's facilities, with values that no longer agree.
namesakes as (
    select borrower_id, security_id
    from valuations
    where to_date = {{ end_of_time() }}
    group by borrower_id, security_id
    having count(*) > 1 and count(distinct coalesce(shared_with, facility_id)) > 1
),

holders as (
    select
        holders.*,
        case
            when not {{ flag_setting('co_borrower_contagion') }} then 'co_borrower_contagion is false'
            when facilities.exemption = 'pacs_on_lending' then 'on-lending to a PACS has its spells alone'
            when facilities.borrower_id = coalesce(merged.borrower_id, holders.customer_id)
                then 'they are the same borrower as its first holder'
            when borrowers.borrower_id is null then 'they have no facility of their own'
        end as cause
    from {{ ref('stg_co_borrowers') }} as holders
    inner join {{ ref('int_facilities') }} as facilities on holders.facility_id = facilities.facility_id
    left join {{ ref('int_customer_borrowers') }} as merged on holders.customer_id = merged.customer_id
    left join {{ ref('dim_borrower') }} as borrowers
        on coalesce(merged.borrower_id, holders.customer_id) = borrowers.borrower_id
)

select
    {{ finding('info', 'shared_security', 'valuations') }},
    {{ sentence('Security {security_id} of {facility_id}, valued on {valued_on}, also secures other facilities of
        borrower {borrower_id}. It is counted once, and shared in proportion to what they owe') }} as message
from valuations
where shared_with is not null

union all
select
    {{ finding('warning', 'security_may_be_shared', 'valuations') }},
    {{ sentence('Security {valuations.security_id} of {facility_id} is on another facility of the borrower with another
        date or value, so each is counted in full. If it is one asset, give each the same latest valuation') }}
from valuations
semi join namesakes on valuations.borrower_id = namesakes.borrower_id and valuations.security_id = namesakes.security_id
where valuations.to_date = {{ end_of_time() }} and valuations.shared_with is null

union all
select
    {{ finding('info', 'no_effect', 'holders') }},
    {{ sentence('Co-borrower {customer_id} of facility {facility_id} has no effect: {cause}') }}
from holders
where cause is not null
