select parameter, setting_value, rulebook_value
from {{ ref('int_rules') }}
where unit = 'rate' and setting_value < rulebook_value and {{ as_of() }} between from_date and to_date
