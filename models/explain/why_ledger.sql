select facility_id, from_date as entry_date, due, dues_to_date, credits_to_date, balance
from {{ ref('int_ledger_days') }}
