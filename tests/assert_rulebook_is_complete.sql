-- Every lender type has every parameter. A missing row must stop the build, never count as 0.
with rulebook as (
    select * from {{ ref('rule_parameters') }}
    where lender_type != 'all'
)

select parameter
from rulebook
group by parameter
having count(distinct lender_type) < (select count(distinct every_row.lender_type) from rulebook as every_row)
