{{ unsheltered_days(ref('int_shelters')) }}
