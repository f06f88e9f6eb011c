with compared as (
    select
        *,
        nullif(concat_ws(
            ', ',
            {%- for column in ['status', 'npa_date', 'asset_class', 'dpd', 'provision'] %}
                case
                    when reported_{{ column }} is not null and reported_{{ column }} is distinct from {{ column }}
                        then '{{ column }}'
                end{{ ',' if not loop.last }}
            {%- endfor %}
        ), '') as differs_in
    from {{ ref('int_reported_comparison') }}
),

days_with_sma as (
    select distinct reported_on from compared
    where reported_status like 'SMA%'
),

diverging as (
    select
        compared.*,
        replace(compared.npa_reason, '_', ' ') as trigger_name,
        compared.status = 'NPA' and compared.reported_status != 'NPA' as is_missed,
        exists(
            select 1 from {{ ref('int_triggers') }} as triggers
            where
                triggers.facility_id = compared.facility_id
                and compared.reported_on between triggers.from_date and triggers.to_date
        ) as has_own_trigger
    from compared
    where compared.differs_in is not null
)

select
    facility_id,
    reported_on,
    reported_status,
    status,
    reported_npa_date,
    npa_date,
    reported_asset_class,
    asset_class,
    reported_dpd,
    dpd,
    reported_provision,
    provision,
    borrower_id,
    outstanding,
    unrealised_interest,
    differs_in,
    case
        when status is null then 'The facility was not live on this date'
        when is_missed and not has_own_trigger and npa_facility_id != facility_id
            then {{ sentence('Not classified borrower-wise: {npa_facility_id} makes the borrower NPA') }}
        when is_missed and not has_own_trigger then 'Upgraded before all arrears were paid'
        when is_missed then {{ sentence('NPA not recognised: it became NPA on {npa_date} ({trigger_name})') }}
        when reported_status = 'NPA' and status != 'NPA'
            then 'No trigger or arrears found: an upgrade may have been missed'
        when reported_npa_date > npa_date then 'The NPA date is late or was reset, which slows ageing'
        when differs_in like '%npa_date%' then 'The NPA date is earlier than the book supports'
        when reported_dpd - dpd in (1, -1) then 'Days are counted one apart: the due date is day 1'
        when differs_in like '%dpd%' then 'Credits were applied to other dues, or a reversal was missed'
        when differs_in like '%status%' and reported_on not in (select days.reported_on from days_with_sma as days)
            then 'The lender reported no SMA at all on this day, so its list may give only the asset class'
        when differs_in like '%status%' then 'The SMA band does not follow from the days overdue'
        when differs_in like '%asset_class%'
            then 'Ageing from the NPA date, fraud or erosion of security gives another class'
        when reported_provision = round(provision) then 'The provision is rounded to the rupee'
        when reported_provision < provision then 'The provision is short: check the rate, security value and base'
        else 'The provision is above the minimum'
    end as likely_cause,
    facility_id in (select for_review.facility_id from {{ ref('int_positions_for_review') }} as for_review)
        as needs_review
from diverging
