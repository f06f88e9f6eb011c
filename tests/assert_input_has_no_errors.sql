-- A failure here stops the build before anything is classified. The rows of rpt_data_quality say what to mend.
select * from {{ ref('rpt_data_quality') }}
where severity = 'error'
