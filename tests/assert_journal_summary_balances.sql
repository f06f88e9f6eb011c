select month_end, branch
from {{ ref('rpt_journal_summary') }}
group by month_end, branch
having sum(debit) != sum(credit)
