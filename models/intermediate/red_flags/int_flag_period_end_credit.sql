with parameters as (
    select * from {{ ref('int_parameters') }}
),

credits as (
    select * from {{ ref('int_period_end_credits') }}
),

judged as (
    select credits.*, spells.borrower_id, spells.status = 'NPA' as is_npa, spells.overdue_amount
    from credits
    inner join {{ ref('int_facility_spells') }} as spells
        on credits.facility_id = spells.facility_id and credits.quarter_end between spells.from_date and spells.to_date
),

-- Once the run has seen a reversal the account is NPA after all, so ask whether the credit was enough to hide it.
reversed as (
    select judged.facility_id, judged.credit_date, reversals.amount, judged.quarter_end, reversals.reversed_on
    from judged
    inner join {{ ref('int_reversals') }} as reversals
        on judged.facility_id = reversals.facility_id and judged.credit_date = reversals.entry_date
    inner join {{ ref('int_facility_spells') }} as spells
        on
            judged.facility_id = spells.facility_id
            and judged.credit_date - 1 between spells.from_date and spells.to_date
    cross join parameters
    where
        reversals.book_table = 'credits'
        and reversals.reversed_on between judged.quarter_end + 1 and judged.quarter_end + parameters.period_end_days
        and (
            not judged.is_npa
            or (
                reversals.reversed_on <= {{ as_of() }}
                and (spells.status != 'NPA' or reversals.amount >= spells.overdue_amount)
            )
        )
),

first_days as (
    select distinct judged.borrower_id, judged.quarter_end, judged.quarter_end + parameters.period_end_days as last_day
    from judged
    cross join parameters
    where not judged.is_npa
),

drawn_after as (
    select
        facilities.borrower_id,
        first_days.quarter_end,
        min(ledger.entry_date) as drawn_on,
        sum(ledger.amount) as drawn
    from {{ ref('int_book_ledger') }} as ledger
    inner join {{ ref('int_facilities') }} as facilities on ledger.facility_id = facilities.facility_id
    inner join first_days
        on
            facilities.borrower_id = first_days.borrower_id
            and ledger.entry_date between first_days.quarter_end + 1 and first_days.last_day
    where ledger.book_table = 'disbursements'
    group by facilities.borrower_id, first_days.quarter_end
),

redrawn as (
    select judged.facility_id, judged.credit_date, judged.amount, quarter_end, drawn_after.drawn_on
    from judged
    inner join drawn_after using (borrower_id, quarter_end)
    cross join parameters
    where not judged.is_npa and drawn_after.drawn >= {{ percent_of('parameters.redrawn_percent', 'judged.amount') }}
)

select
    'period_end_credit_reversed' as flag,
    facility_id,
    credit_date as flag_date,
    amount,
    {{ sentence('This credit kept the account out of NPA on {quarter_end} and was reversed on {reversed_on}') }}
        as detail
from reversed

union all

select
    'period_end_credit_redrawn' as flag,
    facility_id,
    credit_date as flag_date,
    amount,
    {{ sentence('This credit kept the account out of NPA on {quarter_end} and was drawn again from {drawn_on}') }}
        as detail
from redrawn
