with write_offs as (
    select triggers.facility_id, triggers.from_date, triggers.to_date, amounts.written_off
    from {{ ref('int_trigger_impairment') }} as triggers
    inner join {{ ref('int_write_offs') }} as amounts
        on triggers.facility_id = amounts.facility_id and triggers.from_date = amounts.entry_date
    where triggers.reason = 'write_off'
)

-- Cash beyond what is left on the books is a recovery of what was written off.
select
    days.day,
    write_offs.facility_id,
    {{ money('greatest(sum(write_offs.written_off) + least(min(ledger.balance), 0), 0)') }} as unrecovered
from {{ ref('int_statement_days') }} as days
inner join write_offs on days.day between write_offs.from_date and write_offs.to_date
inner join {{ ref('int_ledger_days') }} as ledger
    on write_offs.facility_id = ledger.facility_id and days.day between ledger.from_date and ledger.to_date
group by days.day, write_offs.facility_id
