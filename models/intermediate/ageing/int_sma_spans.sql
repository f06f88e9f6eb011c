{{ config(materialized='view') }}

with partners as (
    select * from {{ ref('int_partner_spans') }}
    where status != 'NPA'
),

shared as (
    select * from {{ ref('int_own_sma_spans') }}
    where facility_id in (select partners.facility_id from partners)
),

both_views as (
    select facility_id, from_date, to_date from shared
    union all
    select facility_id, from_date, to_date from partners
),

pieces as (
    {{ pieces_of('both_views', 'facility_id') }}
)

select own.*
from {{ ref('int_own_sma_spans') }} as own
anti join partners on own.facility_id = partners.facility_id

union all

-- A co-lent loan takes the worse of our status and the partner's. Its dpd and SMA dates stay our own.
select
    pieces.facility_id,
    pieces.from_date,
    pieces.to_date,
    shared.overdue_since,
    {{ money('coalesce(shared.overdue_amount, 0)') }} as overdue_amount,
    coalesce(greatest(nullif(shared.status, 'STANDARD'), partners.status), 'STANDARD') as status,
    shared.sma0_date,
    shared.sma1_date,
    shared.sma2_date
from pieces
left join
    shared
    on pieces.facility_id = shared.facility_id and pieces.from_date between shared.from_date and shared.to_date
left join partners
    on pieces.facility_id = partners.facility_id and pieces.from_date between partners.from_date and partners.to_date
where coalesce(shared.status, partners.status) is not null
