select sum(case when item in ('opening', 'additions') then amount else -amount end) as difference
from {{ ref('rpt_npa_movement') }}
having sum(case when item in ('opening', 'additions') then amount else -amount end) != 0
