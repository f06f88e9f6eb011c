with parameters as (
    {{ book_table('ecl_parameters') }}
)

select
    segment,
    stage,
    year,
    pd_percent,
    lgd_secured_percent,
    lgd_unsecured_percent,
    coalesce(scenario, '') as scenario,
    coalesce(weight_percent, 100) as weight_percent,
    source_file,
    source_row
from parameters
