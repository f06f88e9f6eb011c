-- The views of models/explain, over the intermediate models of a warehouse in format version 1.
create temp view why_facilities as
select
    facility_id, facility_type, is_revolving, opened_on, closed_on, null as opening_date, null as evidence,
    null as repaid_on, null as crop_season_months, null as devolved_on, false as is_aged_as_loan,
    false as is_aged_by_component
from main_intermediate.int_facilities;

create temp view why_days as
select
    days.facility_id, days.calendar_date, days.outstanding, days.dpd, days.overdue_since, days.overdue_amount,
    limits.* exclude (facility_id, from_date, to_date), windows.window_credits, windows.window_interest, projects.dcco,
    null as partner_status, runs.spell_group, classes.class_reason
from fct_facility_daily as days
left join main_intermediate.int_limit_spans as limits
    on days.facility_id = limits.facility_id and days.calendar_date between limits.from_date and limits.to_date
left join main_intermediate.int_failed_windows as windows
    on days.facility_id = windows.facility_id and days.calendar_date between windows.from_date and windows.to_date
left join main_intermediate.int_dcco_spans as projects
    on days.facility_id = projects.facility_id and days.calendar_date between projects.from_date and projects.to_date
left join main_intermediate.int_npa_runs as runs
    on days.facility_id = runs.facility_id and days.calendar_date between runs.from_date and runs.to_date
left join main_intermediate.int_class_spans as classes
    on runs.spell_group = classes.spell_group and days.calendar_date between classes.from_date and classes.to_date;

create temp view why_circumstances as
select facility_id, from_date, to_date, 'shelter' as circumstance, reason from main_intermediate.int_shelters;

create temp view why_arrears as
select
    facilities.spell_group, days.facility_id, days.calendar_date,
    greatest(
        days.overdue_amount,
        least(coalesce(unserviced.unserviced_interest, 0), days.outstanding),
        least(if(windows.facility_id is null, 0, greatest(window_interest - window_credits, 0.01)), days.outstanding)
    ) as amount
from main_intermediate.int_facilities as facilities
join fct_facility_daily as days on facilities.facility_id = days.facility_id
left join main_intermediate.int_unserviced_interest as unserviced
    on days.facility_id = unserviced.facility_id and days.calendar_date between unserviced.from_date and unserviced.to_date
left join main_intermediate.int_failed_windows as windows
    on days.facility_id = windows.facility_id and days.calendar_date between windows.from_date and windows.to_date
where amount > 0;

create temp view why_triggers as from main_intermediate.int_live_triggers;

create temp view why_holds as
select *, from_date as since, null as implied_by from main_intermediate.int_trigger_hold;

create temp view why_rules as
select
    triggers.reason, triggers.meaning,
    coalesce(thresholds.from_date, date '1800-01-01') as from_date,
    coalesce(thresholds.to_date, date '2999-12-31') as to_date,
    cast(thresholds.value as int) as threshold_days,
    if(thresholds.source not similar to '(CB|As for banks|Ours).*', thresholds.source, triggers.paragraph) as paragraph
from main_rulebook.npa_triggers as triggers
left join main_intermediate.int_rules as thresholds on thresholds.parameter = case
    when triggers.reason = 'overdue' then 'npa_after_days'
    when triggers.reason in ('excess', 'stale_stock_statement') then 'excess_npa_day'
    when triggers.reason in ('no_credits', 'interest_not_covered') then 'window_days'
    when triggers.reason = 'limit_not_reviewed' then 'review_grace_days'
end;

create temp view why_paragraphs as select '' as bank_paragraph, '' as paragraph where false;

create temp view why_ledger as select *, from_date as entry_date from main_intermediate.int_ledger_days;

create temp view why_settlements as from main_intermediate.int_settlements;

create temp view why_returned_money as
from main_intermediate.int_reversals
where book_table = 'credits' and reversed_on <= (select as_of from rpt_run);
