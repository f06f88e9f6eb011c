-- Readers for the text of one cell. Each gives null for text that it cannot read exactly.
-- The commonest form is tried first, so a clean file pays for one pattern per cell.

-- Without the spaces, non-breaking spaces and invisible marks around it; null if nothing is left.
create or replace temp macro tidy(text) as case
    when text >= '!' and strlen(text) = length(text) and not suffix(text, ' ') and not suffix(text, chr(9)) then text
    else nullif(regexp_replace(text, '^[\s\pZ\x{200b}\x{feff}]+|[\s\pZ\x{200b}\x{feff}]+$', '', 'g'), '')
end;

create or replace temp macro bare(text) as regexp_replace(lower(text), '[^\pL\pN]', '', 'g');

create or replace temp macro is_placeholder(text) as
    lower(text) in ('-', '--', chr(8211), chr(8212), 'na', 'n/a', 'n.a.', 'nil', 'null', 'none', 'nan', 'nat', '\n');

-- An error value, or the mark that sheets.py leaves for a formula with no saved value.
create or replace temp macro is_spreadsheet_error(text) as
    ascii(text) = 35 and regexp_full_match(text, '#(N/A|NAME\?|[A-Z/0 ]+!)');

-- Spreadsheets keep leading zeros by writing '007 or ="007". One that became 1.23457E+15 has lost digits.
create or replace temp macro read_identifier(text) as case
    when ascii(text) > 61 then text
    when regexp_full_match(text, '\d(\.\d+[eE][+]?|,\d+[eE][+]|[eE][+])\d+') then null
    when is_spreadsheet_error(text) then null
    when ascii(text) in (39, 61) then regexp_replace(text, '^''(\d+)$|^="(\w+)"$', '\1\2')
    else text
end;

-- A day written with - between its parts, in lower case.
create or replace temp macro read_dashed_day(day, month_first) as case
    when regexp_full_match(day, '\d{4}-\d\d?-\d\d?') then try_strptime(day, '%Y-%m-%d')
    when regexp_full_match(day, '\d\d?-\d\d?-\d{4}') and month_first then try_strptime(day, '%m-%d-%Y')
    when regexp_full_match(day, '\d\d?-\d\d?-\d{4}') then try_strptime(day, '%d-%m-%Y')
    when regexp_full_match(day, '\d\d?-\d\d?-\d\d') and month_first then try_strptime(day, '%m-%d-%y')
    when regexp_full_match(day, '\d\d?-\d\d?-\d\d') then try_strptime(day, '%d-%m-%y')
    when regexp_full_match(day, '.*-\d{4}') then try_strptime(day, ['%d-%b-%Y', '%d-%B-%Y', '%b-%d-%Y', '%B-%d-%Y'])
    when regexp_full_match(day, '\d{4}-.*') then try_strptime(day, '%Y-%b-%d')
    when regexp_full_match(day, '.*-\d\d') then try_strptime(day, ['%d-%b-%y', '%d-%B-%y'])
    when regexp_full_match(day, '\d{4}(0\d|1[0-2])\d\d') then try_strptime(day, '%Y%m%d')
    when regexp_full_match(day, '\d{8}') and month_first then try_strptime(day, '%m%d%Y')
    when regexp_full_match(day, '\d{8}') then try_strptime(day, '%d%m%Y')
end;

create or replace temp macro dashed(day) as regexp_replace(
    regexp_replace(
        regexp_replace(
            regexp_replace(day, 'sept\b', 'sep'), '^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? |(\d)(st|nd|rd|th)\b', '\2', 'g'
        ),
        '^(\d\d?)([a-z]+)(\d+)$|^([a-z]+)(\d\d?), ?(\d{4})$', '\1\4-\2\5-\3\6'
    ),
    '[-/.,''\s\pZ\x{2010}-\x{2013}\x{2212}]+', '-', 'g'
);

-- Seconds after midnight in India. A time that names no zone is Indian time.
create or replace temp macro seconds_of(part) as case
    when part.hour = '' then 0
    when try_cast(part.hour as int) > if(part.half = '', 23, 12) then null
    else
        if(part.half = '', cast(part.hour as int), cast(part.hour as int) % 12 + if(part.half = 'pm', 12, 0)) * 3600
        + cast(part.minute as int) * 60
        + coalesce(try_cast(part.second as int), 0)
        + case
            when part.zone in ('', 'ist') then 0
            when part.zone in ('z', 'utc', 'gmt') then 19800
            else 19800 - if(part.zone[1] = '-', -1, 1) * (
                cast(part.zone[2:3] as int) * 3600 + coalesce(try_cast(replace(part.zone[4:], ':', '') as int), 0) * 60
            )
        end
end;

-- A second date in brackets, as some statements show the value date, is passed over.
create or replace temp macro read_moment(text, month_first) as case
    when text like '____-__-__' and text >= '1' then cast(try_cast(text as date) as timestamp)
    when not month_first and regexp_full_match(text, '\d\d?[-/.]\d\d?[-/.]\d{4}')
        then try_strptime(text, ['%d-%m-%Y', '%d/%m/%Y', '%d.%m.%Y'])
    -- Milliseconds since 1970, taken in India's time.
    when regexp_full_match(text, '1\d{9}000|2[0-4]\d{8}000')
        then epoch_ms(cast(text as bigint)) + interval 330 minutes
    -- An Excel serial number.
    when regexp_full_match(text, '[1-7]\d{4}(\.\d+)?')
        then timestamp '1899-12-30' + to_seconds(round(cast(text as double) * 86400))
    else list_transform(
        [regexp_extract(
            regexp_replace(lower(text), '(\s\d\d?)\.(\d\d\s*[ap]m)$', '\1:\2'),
            '^''?(.*?)(?:[\st,]+(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,]\d+)?)?[\s\pZ]*([ap]m)?\s*(z|utc|gmt|ist|[+-]\d\d(?::?\d\d)?)?)?(?:\s*\(\d[^()]{5,}\))?$',
            ['day', 'hour', 'minute', 'second', 'half', 'zone']
        )],
        lambda part: list_transform([dashed(part.day)], lambda day: read_dashed_day(day, month_first))[1]
            + to_seconds(seconds_of(part))
    )[1]
end;

-- The parts of an amount, once its currency signs and spaces are gone. Commas must group in the Indian or Western way.
-- Some banks count the minus as a digit when they group, and write -,77,65,682.30.
create or replace temp macro amount_parts(text) as regexp_extract(
    regexp_replace(
        regexp_replace(
            regexp_replace(replace(lower(text), '−', '-'), '^-,(\d+[,.]\d)', '-\1'),
            '(\d)[\s\pZ](\d\d)', '\1,\2', 'g'
        ),
        '₹|rs\.?|inr|/-$|^''|[\s\pZ]', '', 'g'
    ),
    '^([-+(]|[dc]r\.?)?(\d*|[1-9]\d?(?:,\d\d)*,\d{3}|[1-9]\d{0,2}(?:,\d{3})+)(\.\d*)?([-+)]|[dc]r\.?|\([dc]r\))?$',
    ['before', 'whole', 'fraction', 'after']
);

-- cr_sign is what a "Cr" mark means in this column: 1 or -1. "Dr" means the opposite.
create or replace temp macro sign_of(marks, cr_sign) as case
    when marks in ('', '+') then 1
    when marks in ('-', '()') then -1
    when marks in ('cr', 'cr.', '(cr)') then cr_sign
    when marks in ('dr', 'dr.', '(dr)') then -cr_sign
end;

-- Java writes ten million as 1.0E7, exactly. A spreadsheet's 1.23E+07 has dropped digits, unless it has as many
-- decimals as its exponent.
create or replace temp macro read_scientific(text) as case
    when regexp_full_match(text, '-?\d\.\d+E\d\d?') then try_cast(text as decimal(28, 12))
    when length(regexp_extract(text, '^-?\d\.(\d+)[eE]', 1)) >= try_cast(regexp_extract(text, '[eE][+](\d+)$', 1) as int)
        then try_cast(text as decimal(28, 12))
end;

create or replace temp macro read_number(text, cr_sign) as list_transform(
    [amount_parts(text)],
    lambda part: case when regexp_matches(part.whole || part.fraction, '\d') then
        try_cast('0' || replace(part.whole, ',', '') || part.fraction as decimal(28, 12))
        * sign_of(part.before || part.after, cr_sign)
    end
)[1];

-- A count of days may be written with its unit, as 52d or 52 days.
create or replace temp macro without_days(text) as regexp_replace(text, '(?i)^(\d+)\s*(d|days?|dpd)$', '\1');

-- A count may be written as 36 months or 36 EMIs, and a yearly rate as 12% p.a.
create or replace temp macro without_unit(text) as regexp_replace(
    text, '(?i)^(\d+)\s*(?:mo?|months?|mths?|emis?|instal+ments?)$|^([\d.]+)\s*%?\s*(?:p\.? ?a\.?|(?:per |/ ?)(?:annum|year))$',
    '\1\2'
);

-- A passbook shows a balance that is owed with a minus, and may mark it Dr as well.
create or replace temp macro without_minus_beside_dr(text) as
    case when prefix(text, '-') then regexp_replace(text, '(?i)^-(.*dr\.?)$', '\1') else text end;

create or replace temp macro read_nil(text) as case when lower(text) in ('nil', '-') then 0 end;

create or replace temp macro read_unrounded(text, cr_sign, rupees_per_unit) as
    try(coalesce(read_number(text, cr_sign), read_scientific(text)) * rupees_per_unit);

-- Whole paise only, give or take the noise of a spreadsheet's floating point, unless rounding is asked for.
create or replace temp macro read_amount(text, cr_sign, rupees_per_unit, may_round, digits) as case
    when rupees_per_unit = 1 and regexp_full_match(text, '-?\d{1,' || digits || '}(\.\d\d?)?')
        then cast(text as decimal(18, 2))
    else list_transform(
        [read_unrounded(text, cr_sign, rupees_per_unit)],
        lambda amount: case
            when abs(amount) < 10 ** digits and (may_round or abs(amount - round(amount, 2)) < 0.00001)
                then cast(round(amount, 2) as decimal(18, 2))
        end
    )[1]
end;
