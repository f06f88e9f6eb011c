with runs as (
    select
        links.facility_id,
        facilities.borrower_id,
        spells.spell_group,
        greatest(spells.from_date, links.shares_from, exposed.from_date) as from_date,
        least(spells.to_date, links.to_date, exposed.to_date) as to_date,
        spells.from_date as npa_date,
        spells.npa_reason,
        spells.npa_facility_id
    from {{ ref('int_npa_spells') }} as spells
    inner join {{ ref('int_spell_links') }} as links on spells.spell_group = links.spell_group
    inner join {{ ref('int_facilities') }} as facilities on links.facility_id = facilities.facility_id
    left join {{ ref('int_exposed_spans') }} as exposed on links.facility_id = exposed.facility_id
    where links.shares_from is not null
)

select * from runs
where from_date <= to_date
