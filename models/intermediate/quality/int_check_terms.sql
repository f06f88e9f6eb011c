with facilities as (
    {{ book_table('facilities') }}
),

overrides as (
    {{ book_table('overrides') }}
),

events as (
    {{ book_table('events') }}
),

securities as (
    select * from {{ ref('stg_securities') }}
),

limits as (
    select * from {{ ref('stg_limits') }}
)

select
    {{ finding('error', 'closed_before_opened', 'facilities') }},
    {{ sentence('Facility {facility_id} has closed_on {closed_on}, before opened_on {opened_on}') }} as message
from facilities
where closed_on < opened_on

union all
select
    {{ finding('error', 'crop_loan_without_season', 'facilities') }},
    {{ sentence('Crop loan {facility_id} needs crop_season_months of 1 to 120') }}
from facilities
where
    facility_type = 'crop_loan'
    and coalesce(crop_season_months, 0) not between 1 and 120
    and (select regime.crop_overdue from {{ ref('int_regime') }} as regime)

union all
select
    {{ finding('warning', 'no_limit', 'facilities') }},
    {{ sentence('Facility {facilities.facility_id} is a CC/OD with no sanctioned_amount and no row in limits, so all
        that it owes counts as excess') }}
from facilities
anti join limits on facilities.facility_id = limits.facility_id
where
    facilities.facility_type in ('cash_credit', 'overdraft')
    and facilities.sanctioned_amount is null
    and facilities.opened_on <= {{ as_of() }}

union all
select
    {{ finding('error', 'cover_above_100_percent', 'facilities') }},
    {{ sentence('Facility {facility_id} has cover_percent {cover_percent}, which is above 100') }}
from facilities
where cover_percent > 100

union all
select
    {{ finding('warning', 'doubtful_cover', 'facilities') }},
    {{ sentence('Facility {facility_id} has cover_scheme {cover_scheme} and cover_percent {cover_percent}.
        Cover needs both, and 75 per cent is written 75') }}
from facilities
where (cover_scheme is not null) != coalesce(cover_percent > 1, false) and coalesce(cover_percent != 0, true)

union all
select
    {{ finding('error', 'override_not_checked', 'overrides') }},
    {{ sentence('The override on {facility_id} has {maker} as both maker and checker (CB 38)') }}
from overrides
where lower(trim(maker)) = lower(trim(checker))

union all
select
    {{ finding('error', 'override_ends_before_start', 'overrides') }},
    {{ sentence('The override on {facility_id} has to_date {to_date}, before from_date {from_date}') }}
from overrides
where to_date < from_date

union all
select
    {{ finding('error', 'missing_related_date', 'events') }},
    {{ sentence('The {event} event on {facility_id} needs a related_date') }}
from events
where event in ('npa_brought_forward', 'dcco_revised') and related_date is null

union all
select
    {{ finding('error', 'impossible_npa_date', 'events') }},
    {{ sentence('The related_date {events.related_date} of npa_brought_forward on {events.facility_id} must lie between
        opened_on {facilities.opened_on} and event_date {events.event_date}') }}
from events
inner join facilities on events.facility_id = facilities.facility_id
where
    events.event = 'npa_brought_forward'
    and events.related_date not between facilities.opened_on and events.event_date

union all
select
    {{ finding('warning', 'realisable_above_assessed', 'securities') }},
    {{ sentence('Facility {facility_id} has realisable_value {realisable_value},
        above assessed_value {assessed_value}') }}
from securities
where realisable_value > assessed_value

union all
select
    {{ finding('warning', 'principal_due_twice', 'ledger') }},
    {{ sentence('Each drawing on liquidity facility {ledger.facility_id} is already due on its own day, so this
        principal due comes on top of that') }}
from {{ ref('stg_ledger') }} as ledger
inner join facilities on ledger.facility_id = facilities.facility_id
where
    facilities.facility_type = 'securitisation_liquidity'
    and ledger.book_table = 'dues'
    and ledger.entry_type = 'principal'

union all
select
    {{ finding('warning', 'limit_not_used', 'limits') }},
    {{ sentence('Facility {limits.facility_id} is a {facilities.facility_type}; limits apply only to a CC/OD') }}
from limits
inner join facilities on limits.facility_id = facilities.facility_id
where facilities.facility_type not in ('cash_credit', 'overdraft')
