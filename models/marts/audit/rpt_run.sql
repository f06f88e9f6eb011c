select
    {{ as_of() }} as as_of,
    {{ lender_type() }} as lender_type,
    {{ period_start() }} as period_start
