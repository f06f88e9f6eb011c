with spells as (
    select
        from_date as calendar_date,
        facility_id,
        lag(status) over history as from_status,
        status as to_status,
        lag(asset_class) over history as from_class,
        asset_class as to_class
    from {{ ref('int_facility_spells') }}
    window history as (partition by facility_id order by from_date)
)

select * from spells
where from_status != to_status or from_class != to_class
