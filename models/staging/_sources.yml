# The input contract. The staging models, the input checks, the file loader and `dayend init` all read it from here.
#   key: no two rows share these columns          required: never blank       codes: the values allowed
#   signed: may be negative                       open_ended: a far-future date such as 9999-12-31 means "no end"
#   merges_copies: rows that are alike in every column are one row
sources:
  - name: book
    description: A lender's raw tables. Any table may also carry source_file and source_row, which findings then cite.
    schema: "{{ var('book_schema', none) or 'book' }}"
    tables:
      - name: facilities
        description: >
          One row for each loan, limit, letter of credit or guarantee. It is the only table that a book must have.
        config: {meta: {key: [facility_id]}}
        columns:
          - name: facility_id
            data_type: string
            description: The account number.
            config: {meta: {required: true}}
          - name: customer_id
            data_type: string
            description: The customer number of the account's holder, or of its first holder if it is joint.
            config: {meta: {required: true}}
          - name: facility_type
            data_type: string
            description: The kind of facility, which decides how its days past due are counted.
            config:
              meta:
                required: true
                codes: [term_loan, bill, lease, credit_card, crop_loan, derivative, securitisation_liquidity,
                  investment, cash_credit, overdraft, letter_of_credit, guarantee, hire_purchase, credit_enhancement]
          - name: opened_on
            data_type: date
            description: The day on which the account was opened.
            config: {meta: {required: true}}
          - name: closed_on
            data_type: date
            description: The day on which the account was closed. It is last classified on the day before.
            config: {meta: {open_ended: true}}
          - name: sanctioned_amount
            data_type: decimal(18,2)
            description: The amount or limit sanctioned.
          - name: branch
            data_type: string
            description: The account's branch. It is used only to group reports.
          - name: product
            data_type: string
            description: The lender's own product name. It groups reports, and can be a segment in ecl_parameters.
          - name: sector
            data_type: string
            description: The sector, which decides the provision rate on a standard asset. Blank means other.
            config:
              meta:
                codes: [farm, micro_small, medium, housing, teaser_housing, cre, cre_rh, other]
          - name: crop_season_months
            data_type: int
            description: >
              The length of the crop season in months. A funded facility that has one turns NPA by seasons instead of
              days. Required on a crop loan.
          - name: exemption
            data_type: string
            description: >
              The reason why the facility may be exempt from becoming NPA, or pacs_on_lending for a loan that is
              classified apart from its borrower.
            config:
              meta:
                codes: [deposit_backed, central_guarantee, bill_under_lc, pacs_on_lending]
          - name: is_unsecured
            data_type: boolean
            description: True if the facility was unsecured from the outset.
          - name: is_infrastructure
            data_type: boolean
            description: True for an infrastructure loan.
          - name: has_escrow
            data_type: boolean
            description: True if the borrower's cash flows are in escrow, and the lender has first claim on them.
          - name: original_dcco
            data_type: date
            description: The original date of commencement of commercial operations. Marks a project loan.
          - name: cover_scheme
            data_type: string
            description: The credit guarantee scheme that covers the facility.
            config:
              meta:
                codes: [ecgc, cgtmse, crgftlih]
          - name: cover_percent
            data_type: decimal(7,4)
            description: The share of the unsecured part that the scheme covers, from 0 to 100.
          - name: cover_cap
            data_type: decimal(18,2)
            description: The most that the guarantee scheme covers, in rupees.
          - name: interest_rate
            data_type: decimal(7,4)
            description: >
              The interest rate, per cent a year on the reducing balance. It is used to build a schedule, or to split
              instalments into principal and interest.
          - name: instalment
            data_type: decimal(18,2)
            description: >
              The amount of each instalment. If blank, it is the EMI that repays the loan, rounded to the rupee.
          - name: instalment_count
            data_type: int
            description: The number of instalments. If blank, it is as many as repay the loan.
          - name: first_due_on
            data_type: date
            description: The day of the first instalment. Blank is one period after opened_on.
          - name: frequency
            data_type: string
            description: How often an instalment falls due. Blank is monthly.
            config:
              meta:
                codes: [daily, weekly, fortnightly, monthly, quarterly, half_yearly, yearly, bullet]
          - name: asset_cost
            data_type: decimal(18,2)
            description: What a hired or leased asset cost. Blank is the sanctioned amount.
          - name: financial_closure_on
            data_type: date
            description: When a project reached financial closure. Blank is opened_on.
          - name: is_priority_sector
            data_type: boolean
            description: True for a priority sector advance. It is used in the sector table of the notes to accounts.
          - name: economic_sector
            data_type: string
            description: The borrower's economic sector, for the sector table of the notes to accounts.
            config:
              meta:
                codes: [agriculture, industry, services, personal, other]
          - name: ecl_category
            data_type: string
            description: >
              The loan product category that decides RBI's minimum ECL allowance. If blank, it is inferred from the
              other columns.
            config:
              meta:
                codes: [secured_retail, unsecured_retail, corporate, micro_small, medium, farm, financial_institution,
                  against_deposit, gold, state_government, housing, cre_development, cre_rh_development,
                  residential_property, commercial_property, project, guarantee_scheme, other]
          - name: ccf_percent
            data_type: decimal(9,4)
            description: >
              The credit conversion factor, which is the percentage of the undrawn amount that counts as exposure for
              ECL. If blank, it is RBI's figure for the facility's type.
          - name: effective_rate
            data_type: decimal(9,4)
            description: >
              The effective interest rate, per cent a year, at which expected losses are discounted. If blank, it is
              interest_rate.
          - name: repayment_type
            data_type: string
            description: How the instalments are made up. Blank is emi. For equal_principal, instalment is the principal.
            config:
              meta:
                codes: [emi, flat, equal_principal, interest_only]
          - name: day_count
            data_type: string
            description: Whether a period's interest is an equal share of the year's, or goes by its days. Blank is periodic.
            config:
              meta:
                codes: [periodic, actual_365, actual_360, thirty_360]
          - name: interest_before_first_due
            data_type: string
            description: >
              How interest is paid from the loan's start until one period before first_due_on. Blank is taken as
              collected_apart, with a warning if there is such a time.
            config:
              meta:
                codes: [each_period, with_first, capitalised, compounded, collected_apart]
          - name: holiday_rule
            data_type: string
            description: What happens to an instalment that falls on a day in holidays. Blank leaves it where it is.
            config:
              meta:
                codes: [next_day, skip]
          - name: dues_at_month_end
            data_type: boolean
            description: True if a first due on the last day of a month is followed by dues on the last day of theirs.
          - name: crilc_product
            data_type: string
            description: The product's column in the CRILC form. Blank follows from facility_type.
            config:
              meta:
                codes: [cash_credit, demand_loan, inland_bills, packing_credit, export_bills, term_loan,
                  deferred_payment_bills, letter_of_credit, guarantee, acceptance, forex_contract,
                  interest_rate_derivative, other]

      - name: term_changes
        description: A new rate or instalment for a loan that is given by its terms.
        config: {meta: {key: [facility_id, effective_from]}}
        columns:
          - name: facility_id
            data_type: string
            description: The account number.
            config: {meta: {required: true}}
          - name: effective_from
            data_type: date
            description: A new rate bears interest from this day. A new instalment applies to those that fall due after it.
            config: {meta: {required: true}}
          - name: interest_rate
            data_type: decimal(7,4)
            description: The new interest rate, per cent a year. Blank leaves the rate as it was.
          - name: instalment
            data_type: decimal(18,2)
            description: The new instalment. Blank leaves it as it was.

      - name: customers
        description: A customer record.
        config: {meta: {key: [customer_id], merges_copies: true}}
        columns:
          - name: customer_id
            data_type: string
            description: The customer number.
            config: {meta: {required: true}}
          - name: name
            data_type: string
            description: The name to report.
          - name: pan
            data_type: string
            description: The customer's PAN. Customers who share a well-formed PAN are one borrower.
          - name: lei
            data_type: string
            description: Legal entity identifier.
          - name: cin
            data_type: string
            description: Corporate identity number.
          - name: group_name
            data_type: string
            description: The business group.
          - name: industry_code
            data_type: string
            description: The lender's own industry code, which is reported as given.
          - name: banking_arrangement
            data_type: string
            description: Whether the customer's banking is sole, multiple or consortium.
          - name: internal_rating
            data_type: string
            description: The lender's own rating of the customer, which is reported as given.
          - name: external_rating
            data_type: string
            description: A rating agency's rating of the customer, which is reported as given.
          - name: is_bank
            data_type: boolean
            description: The customer is a bank.
          - name: exposure_all_lenders
            data_type: decimal(18,2)
            description: >
              The customer's exposure to all lenders, in rupees. The restructuring rules compare it with Rs 25, 100 and
              1,500 crore. If blank, this lender's own exposure is used.
          - name: ownership
            data_type: string
            description: Who owns the customer. It gives the sector code in the CRILC return.
            config:
              meta:
                codes: [central, state, other_public, cooperative, private, joint]
          - name: group_code
            data_type: string
            description: The group's code in RBI's list, for CRILC. It is passed through.
          - name: industry_name
            data_type: string
            description: The industry's name in RBI's list, for CRILC. It is passed through.
          - name: lead_bank
            data_type: string
            description: The code of a consortium's lead bank in RBI's list, for CRILC. It is passed through.

      - name: co_borrowers
        description: Another holder of a joint facility.
        columns:
          - name: facility_id
            data_type: string
            description: The account number.
            config: {meta: {required: true}}
          - name: customer_id
            data_type: string
            description: The customer number of a holder other than the one in facilities.
            config: {meta: {required: true}}

      - name: dues
        description: An amount payable on a date; on a CC/OD, interest or a charge debited.
        columns:
          - name: facility_id
            data_type: string
            description: The account number.
            config: {meta: {required: true}}
          - name: due_date
            data_type: date
            description: The day on which the amount is payable.
            config: {meta: {required: true}}
          - name: amount
            data_type: decimal(18,2)
            description: The amount due, in rupees. A negative amount reverses an earlier due.
            config: {meta: {required: true, signed: true}}
          - name: component
            data_type: string
            description: >
              Whether the due is principal, interest or a charge. Blank means interest on a CC/OD, and principal
              elsewhere.
            config:
              meta:
                codes: [principal, interest, charge]
          - name: debited_on
            data_type: date
            description: The day on which interest or a charge entered the balance, if before its due date.

      - name: credits
        description: An amount credited.
        config: {meta: {key: [credit_id]}}
        columns:
          - name: facility_id
            data_type: string
            description: The account number.
            config: {meta: {required: true}}
          - name: credit_date
            data_type: timestamp
            description: The value date, with a time if day_end_cutoff is used.
            config: {meta: {required: true}}
          - name: amount
            data_type: decimal(18,2)
            description: >
              The amount credited, in rupees. A negative amount reverses an earlier credit, or is a refund if it matches
              none.
            config: {meta: {required: true, signed: true}}
          - name: kind
            data_type: string
            description: The kind of credit. Blank means a payment. Give a refund to the borrower as a positive amount.
            config:
              meta:
                codes: [payment, prepayment, waiver, capitalisation, write_off, refund, security_sale, guarantee_claim,
                  interest_suspended]
          - name: reversed_on
            data_type: date
            description: The day on which the credit bounced or was reversed.
            config: {meta: {open_ended: true}}
          - name: credit_id
            data_type: string
            description: A reference that no other credit has.
          - name: component
            data_type: string
            description: >
              The kind of due that this credit pays, if the lender has already appropriated it. If blank, it pays the
              oldest dues of any kind.
            config: {meta: {codes: [principal, interest, charge]}}

      - name: disbursements
        description: Money paid out; on a CC/OD, a drawal.
        columns:
          - name: facility_id
            data_type: string
            description: The account number.
            config: {meta: {required: true}}
          - name: disbursed_on
            data_type: date
            description: The day on which the money was paid out.
            config: {meta: {required: true}}
          - name: amount
            data_type: decimal(18,2)
            description: The amount paid out, in rupees. A negative amount reverses an earlier disbursement.
            config: {meta: {required: true, signed: true}}

      - name: balances
        description: The ledger's own day-end balance.
        config: {meta: {key: [facility_id, balance_date]}}
        columns:
          - name: facility_id
            data_type: string
            description: The account number.
            config: {meta: {required: true}}
          - name: balance_date
            data_type: date
            description: The day at whose end the account had this balance.
            config: {meta: {required: true}}
          - name: outstanding
            data_type: decimal(18,2)
            description: The balance in rupees, positive when it is owed to the lender.
            config: {meta: {required: true, signed: true}}

      - name: openings
        description: A facility's position at a day-end, from a migration or a balance listing.
        config: {meta: {key: [facility_id, opening_date]}}
        columns:
          - name: facility_id
            data_type: string
            description: The account number.
            config: {meta: {required: true}}
          - name: opening_date
            data_type: date
            description: The day at whose end the facility had this position.
            config: {meta: {required: true}}
          - name: outstanding
            data_type: decimal(18,2)
            description: The whole balance, arrears included. Positive when owed to the lender.
            config: {meta: {required: true, signed: true}}
          - name: overdue_amount
            data_type: decimal(18,2)
            description: The arrears; on a CC/OD, the excess.
          - name: overdue_interest
            data_type: decimal(18,2)
            description: The part of overdue_amount that is interest.
          - name: overdue_since
            data_type: date
            description: The date of the oldest unpaid due; on a CC/OD, the first day in excess.
          - name: dpd
            data_type: int
            description: Days past due, counting the due date as day 1. It stands in for a blank overdue_since.
          - name: is_npa
            data_type: boolean
            description: True if the facility was NPA on opening_date.
          - name: npa_date
            data_type: date
            description: The day on which the facility became NPA.
          - name: advance_paid
            data_type: decimal(18,2)
            description: An amount paid in advance of the next dues. It has already been deducted from outstanding.
          - name: instalments_overdue
            data_type: int
            description: How many instalments are in arrears. It dates the arrears if overdue_since and dpd are blank.

      - name: entries
        description: A line of an account statement or ledger.
        columns:
          - name: facility_id
            data_type: string
            description: The account number.
            config: {meta: {required: true}}
          - name: entry_date
            data_type: date
            description: The line's value date.
            config: {meta: {required: true}}
          - name: debit
            data_type: decimal(18,2)
            description: The amount that the line adds to what is owed. A negative debit is a reversal.
            config: {meta: {signed: true}}
          - name: credit
            data_type: decimal(18,2)
            description: The amount that the line takes off what is owed. A negative credit is a reversal.
            config: {meta: {signed: true}}
          - name: balance
            data_type: decimal(18,2)
            description: The running balance, positive when owed to the lender.
            config: {meta: {signed: true}}
          - name: narration
            data_type: string
            description: The words on the line.
          - name: kind
            data_type: string
            description: What the line is, such as interest or a payment. If blank, it is read from the narration.
            config:
              meta:
                codes: [disbursement, interest, charge, refund, payment, prepayment, waiver, capitalisation, write_off,
                  reversal, opening_balance, ignore, instalment, security_sale, guarantee_claim, interest_suspended]

      - name: limits
        description: All of a CC/OD's terms, from a date until its next row.
        config: {meta: {key: [facility_id, effective_from]}}
        columns:
          - name: facility_id
            data_type: string
            description: The account number.
            config: {meta: {required: true}}
          - name: effective_from
            data_type: date
            description: The first day of these terms.
            config: {meta: {required: true}}
          - name: sanctioned_limit
            data_type: decimal(18,2)
            description: The limit sanctioned.
            config: {meta: {required: true}}
          - name: drawing_power
            data_type: decimal(18,2)
            description: The drawing power in rupees. If blank, it is the sanctioned limit.
          - name: stock_statement_date
            data_type: date
            description: The date of the stock statement on which the drawing power is based.
          - name: review_due_on
            data_type: date
            description: >
              The day on which the limit is due for review or renewal. For an ad hoc limit, give the date of its
              sanction.
            config: {meta: {open_ended: true}}

      - name: securities
        description: A valuation of a facility's security.
        config: {meta: {key: [facility_id, security_id, valued_on]}}
        columns:
          - name: facility_id
            data_type: string
            description: The account number.
            config: {meta: {required: true}}
          - name: valued_on
            data_type: date
            description: The date of the valuation. It applies until the security's next one.
            config: {meta: {required: true}}
          - name: realisable_value
            data_type: decimal(18,2)
            description: What the security would fetch.
            config: {meta: {required: true}}
          - name: assessed_value
            data_type: decimal(18,2)
            description: >
              The value that was assessed earlier, against which erosion is measured. If blank, it is the realisable
              value.
          - name: security_id
            data_type: string
            description: >
              Identifies the asset. A facility's rows that have no security_id are valuations of one and the same
              security.

      - name: events
        description: Something that happened to a facility outside its ledger, such as a restructuring or a fraud.
        columns:
          - name: facility_id
            data_type: string
            description: The account number.
            config: {meta: {required: true}}
          - name: event_date
            data_type: date
            description: The day on which the event happened.
            config: {meta: {required: true}}
          - name: event
            data_type: string
            description: What happened.
            config:
              meta:
                required: true
                codes: [npa_brought_forward, restructured, calamity_restructured, rating_confirmed, dcco_revised,
                  operations_commenced, project_breach, loss_identified, fraud, cleared, guarantee_repudiated,
                  wilful_default, red_flagged, restructured_standard, ownership_changed, insolvency_filed,
                  insolvency_admitted, director_wilful_default, partner_sma0, partner_sma1, partner_sma2, partner_npa,
                  partner_standard, credit_impaired, sicr, sicr_cleared, sicr_rebutted, recalled, moratorium,
                  covid_restructured]
          - name: related_date
            data_type: date
            description: >
              The old NPA date of npa_brought_forward, the new DCCO of dcco_revised, or the last day of sicr_rebutted
              or of a moratorium.

      - name: overrides
        description: An authorised decision to set a facility's status for a period.
        columns:
          - name: facility_id
            data_type: string
            description: The account number.
            config: {meta: {required: true}}
          - name: from_date
            data_type: date
            description: The first day of the override.
            config: {meta: {required: true}}
          - name: to_date
            data_type: date
            description: The last day of the override.
            config: {meta: {required: true, open_ended: true}}
          - name: status
            data_type: string
            description: The status imposed.
            config:
              meta:
                required: true
                codes: [NPA, STANDARD]
          - name: reason
            data_type: string
            description: The reason for the override.
            config: {meta: {required: true}}
          - name: maker
            data_type: string
            description: The person who proposed the override.
            config: {meta: {required: true}}
          - name: checker
            data_type: string
            description: The person who approved the override, who must not be its maker.
            config: {meta: {required: true}}
          - name: approved_at
            data_type: timestamp
            description: When the checker approved it.
          - name: maker_name
            data_type: string
            description: The maker's name, where maker is a user id.
          - name: maker_designation
            data_type: string
            description: The maker's designation.
          - name: checker_name
            data_type: string
            description: The checker's name, where checker is a user id.
          - name: checker_designation
            data_type: string
            description: The checker's designation.

      - name: current_accounts
        description: A current account at a date.
        columns:
          - name: customer_id
            data_type: string
            description: The customer number of the account's holder.
            config: {meta: {required: true}}
          - name: balance_date
            data_type: date
            description: The day at whose end the account had this balance.
            config: {meta: {required: true}}
          - name: balance
            data_type: decimal(18,2)
            description: The balance in rupees, positive in credit and negative in debit.
            config: {meta: {required: true, signed: true}}
          - name: credit_turnover
            data_type: decimal(18,2)
            description: The total credited to the account in the quarter.
          - name: debit_turnover
            data_type: decimal(18,2)
            description: The total debited to the account in the quarter.

      - name: adjustments
        description: A figure for the disclosures that the loan ledger does not show, such as floating provisions.
        columns:
          - name: adjustment_date
            data_type: date
            description: The date of the figure, or the last day of the period that it covers.
            config: {meta: {required: true}}
          - name: item
            data_type: string
            description: What the figure is. docs/disclosures.md says where each item appears.
            config:
              meta:
                required: true
                codes: [claims_received, part_payments_in_suspense, sundries_balance, floating_provisions,
                  provisions_held, profit_before_provisions, profit_after_tax, ecl_on_transition]
          - name: amount
            data_type: decimal(18,2)
            description: The figure in rupees. A loss is negative.
            config: {meta: {required: true, signed: true}}
          - name: facility_id
            data_type: string
            description: The facility that the figure belongs to, if any.

      - name: ecl_parameters
        description: The lender's own probabilities of default (PD) and losses given default (LGD).
        columns:
          - name: segment
            data_type: string
            description: >
              The loans that the row is for, given as a product, an ecl_category or `all`. A loan takes the narrowest
              that fits it.
            config: {meta: {required: true}}
          - name: stage
            data_type: int
            description: The ECL stage that the row is for, 1 or 2.
            config: {meta: {required: true}}
          - name: year
            data_type: int
            description: The year ahead, counted from 1. Years after the last one given repeat its figures.
            config: {meta: {required: true}}
          - name: pd_percent
            data_type: decimal(9,4)
            description: The probability, seen from today, of a default in that year, per cent.
            config: {meta: {required: true}}
          - name: lgd_secured_percent
            data_type: decimal(9,4)
            description: The loss given default on the secured part, per cent. If blank, it is RBI's backstop figure.
          - name: lgd_unsecured_percent
            data_type: decimal(9,4)
            description: The loss given default on the unsecured part, per cent. If blank, it is RBI's backstop figure.
          - name: scenario
            data_type: string
            description: The name of the economic scenario, if there are several.
          - name: weight_percent
            data_type: decimal(9,4)
            description: The scenario's weight. Blank is 100.

      - name: holidays
        description: A non-working day.
        columns:
          - name: holiday_date
            data_type: date
            description: The date of the holiday.
            config: {meta: {required: true}}

      - name: reported
        description: The lender's own classification, to be checked.
        config: {meta: {key: [facility_id, reported_on]}}
        columns:
          - name: facility_id
            data_type: string
            description: The account number.
            config: {meta: {required: true}}
          - name: reported_on
            data_type: date
            description: The day for which the lender made this classification.
            config: {meta: {required: true}}
          - name: status
            data_type: string
            description: The status that the lender reported.
            config:
              meta:
                required: true
                codes: [STANDARD, SMA-0, SMA-1, SMA-2, NPA]
          - name: dpd
            data_type: int
            description: The days past due that the lender reported.
          - name: npa_date
            data_type: date
            description: The NPA date that the lender reported.
          - name: asset_class
            data_type: string
            description: The asset class that the lender reported.
            config:
              meta:
                codes: [STANDARD, SUBSTANDARD, DOUBTFUL-1, DOUBTFUL-2, DOUBTFUL-3, LOSS]
          - name: provision
            data_type: decimal(18,2)
            description: The provision that the lender reported.

      - name: accepted_findings
        description: >
          A finding that someone has looked into and accepts. It is still listed, but it stops no run and marks no
          facility for review.
        columns:
          - name: check_name
            data_type: string
            description: The check, as rpt_data_quality names it.
            config: {meta: {required: true}}
          - name: reason
            data_type: string
            description: Why the finding is accepted.
            config: {meta: {required: true}}
          - name: subject
            data_type: string
            description: The facility, customer or file that the finding is about. Blank accepts the check for all.
          - name: until
            data_type: date
            description: The last as_of on which it is accepted. Blank means no end.
            config: {meta: {open_ended: true}}
