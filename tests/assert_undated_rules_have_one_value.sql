-- int_parameters applies the value at as_of to all history. A parameter that changes over time must be joined by date,
-- as npa_after_days and the rates are.
select parameter
from {{ ref('int_rules') }}
where unit != 'rate' and parameter not in ('npa_after_days', 'ecl_applies')
group by parameter
having count(*) > 1
