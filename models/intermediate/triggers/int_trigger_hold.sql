with holds as (
    select
        facility_id,
        case when keeps_class then first_default_on else event_date end as from_date,
        least(
            case when not has_failed and earliest_release_on < {{ end_of_time() }} then earliest_release_on - 1 end,
            superseded_on - 1,
            {{ end_of_time() }}
        ) as to_date,
        reason,
        case when has_failed then first_default_on end as defaulted_on
    from {{ ref('int_plan_outcomes') }}
    where has_failed or not keeps_class
)

select * from holds
where from_date <= to_date
