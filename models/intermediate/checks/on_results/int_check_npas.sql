with facilities as (
    select * from {{ ref('int_facilities') }}
),

parameters as (
    select * from {{ ref('int_parameters') }}
),

starts as (
    select distinct npa_facility_id as facility_id, from_date, to_date, npa_reason
    from {{ ref('int_npa_spells') }}
    where from_date <= {{ as_of() }}
),

live_today as (
    select triggers.*, facilities.closed_on
    from {{ ref('int_borrower_triggers') }} as triggers
    inner join facilities on triggers.facility_id = facilities.facility_id
    where {{ as_of() }} between triggers.from_date and triggers.to_date
),

only_through_closed as (
    select spell_group, min(facility_id) as closed_facility_id, min_by(reason, facility_id || reason) as reason
    from live_today
    group by spell_group
    having count(*) = count(closed_on)
),

small_starts as (
    select distinct starts.facility_id, starts.from_date, overdue.overdue_amount
    from starts
    inner join {{ ref('int_overdue_spans') }} as overdue
        on starts.facility_id = overdue.facility_id and starts.from_date between overdue.from_date and overdue.to_date
    cross join parameters
    where
        starts.npa_reason in ('overdue', 'crop_overdue', 'excess')
        and overdue.overdue_amount <= parameters.small_amount
),

brief_windows as (
    select
        starts.facility_id,
        starts.from_date,
        starts.to_date,
        starts.from_date - parameters.window_days + 1 as window_from,
        count(case when days.interest_due > 0 then 1 end) as debits,
        {{ total('days.interest_due') }} as interest,
        {{ total('days.received') }} as received
    from starts
    cross join parameters
    left join {{ ref('int_revolving_days') }} as days
        on
            starts.facility_id = days.facility_id
            and days.from_date between starts.from_date - parameters.window_days + 1 and starts.from_date
    where
        starts.npa_reason in ('no_credits', 'interest_not_covered')
        and starts.to_date < least(starts.from_date + parameters.brief_spell_days, {{ as_of() }})
    group by starts.facility_id, starts.from_date, starts.to_date, parameters.window_days
),

arrears as (
    select facility_id, from_date, to_date from {{ ref('int_overdue_spans') }}
    union all
    select facility_id, from_date, to_date from {{ ref('int_unserviced_interest') }}
    where unserviced_interest > 0
),

cut_overs as (
    select distinct triggers.facility_id, triggers.cut_over_on, facilities.spell_group
    from {{ ref('int_trigger_brought_forward') }} as triggers
    inner join facilities on triggers.facility_id = facilities.facility_id
    where triggers.lasts_until = 'payment'
),

cut_overs_in_arrears as (
    select cut_overs.facility_id, cut_overs.cut_over_on
    from cut_overs
    inner join facilities
        on
            cut_overs.spell_group = facilities.spell_group
            and cut_overs.cut_over_on between facilities.from_date and facilities.to_date
    inner join arrears
        on
            facilities.facility_id = arrears.facility_id
            and cut_overs.cut_over_on between arrears.from_date and arrears.to_date
),

owing_nothing as (
    select live_today.facility_id, min(live_today.reason) as reason
    from live_today
    inner join {{ ref('int_positions') }} as positions on live_today.facility_id = positions.facility_id
    where positions.outstanding = 0 and live_today.reason in ('restructured', 'dcco', 'brought_forward')
    group by live_today.facility_id
)

select
    {{ finding('npa_through_closed_facility', 'facilities') }},
    {{ sentence('Facility {facilities.facility_id} is NPA only through the {reason} on {closed_facility_id}, which is
        closed. If that debt was settled, give {closed_facility_id} a cleared event') }} as message
from only_through_closed
inner join facilities on only_through_closed.spell_group = facilities.spell_group
inner join {{ ref('int_positions') }} as positions on facilities.facility_id = positions.facility_id
where positions.status = 'NPA'

union all
select
    {{ finding('npa_on_small_amount', 'facilities') }},
    {{ sentence('Facility {facilities.facility_id} became NPA on {small_starts.from_date} with only
        {Rs overdue_amount} overdue. RBI sets no minimum, so it is NPA. If that is a rounding difference, waive it') }}
from small_starts
inner join facilities on small_starts.facility_id = facilities.facility_id

union all
select
    {{ finding('brief_window_npa', 'facilities') }},
    {{ sentence('Facility {facilities.facility_id} was NPA only from {brief_windows.from_date} to
        {brief_windows.to_date}. The test period from {window_from} had {debits} interest debits, of {Rs interest} in
        all, against credits of {Rs received}. This happens when the period takes in an interest debit, but not yet the
        credit that pays it') }}
from brief_windows
inner join facilities on brief_windows.facility_id = facilities.facility_id

union all
select
    {{ finding('opening_arrears_missing', 'facilities') }},
    {{ sentence('Facility {facilities.facility_id} is brought forward as an NPA, but its borrower has no arrears on
        {cut_overs.cut_over_on}, so its next payment upgrades it. Are the opening arrears missing?') }}
from cut_overs
inner join facilities on cut_overs.facility_id = facilities.facility_id
anti join cut_overs_in_arrears as in_arrears
    on cut_overs.facility_id = in_arrears.facility_id and cut_overs.cut_over_on = in_arrears.cut_over_on

union all
select
    {{ finding('npa_with_nothing_owed', 'facilities') }},
    {{ sentence('Facility {facilities.facility_id} owes nothing, yet its {reason} trigger keeps the borrower NPA.
        Give its closed_on if it is settled, or else its balance') }}
from owing_nothing
inner join facilities on owing_nothing.facility_id = facilities.facility_id
where facilities.is_funded

union all
select
    {{ finding('no_securities') }},
    {{ sentence('The book has no securities, so its NPAs, {count(*)} in all, are provided for as unsecured') }}
from {{ ref('int_positions') }} as positions
where positions.status = 'NPA' and not exists (select 1 from {{ ref('stg_securities') }})
having count(*) > 0
