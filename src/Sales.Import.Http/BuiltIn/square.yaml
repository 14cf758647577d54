# Square's SearchOrders. Revenue is after discounts, and without tax, service charges, tips or gift cards.
source: square
decimal_mark: "."
columns:
  sku: [catalog_object_id, name, item_type]
  name: name
  quantity: quantity
  # The last three terms are those of a refund of an amount.
  total: >-
    total_money.amount - total_tax_money.amount - total_service_charge_money.amount
    - tax_money.amount - service_charge_money.amount - tip_money.amount
  tax: [total_tax_money.amount, tax_money.amount]
  discount: total_discount_money.amount
  discounted_from: [gross_sales_money.amount, gross_return_money.amount]
  currency: total_money.currency
  # The time of payment, which does not move when an order that was paid in advance is closed.
  date: [order.tenders.-1.created_at, order.refunds.0.created_at, order.closed_at, order.created_at]
  store: order.location_id
  receipt: order.id
  id: uid
attributes:
  variation: variation_name
leave_out:
  - as: gift cards
    when: {item_type: GIFT_CARD}
optional_columns:
  [catalog_object_id, name, variation_name, item_type, uid,
   total_tax_money.amount, total_service_charge_money.amount, total_discount_money.amount,
   gross_sales_money.amount, gross_return_money.amount, tax_money.amount, service_charge_money.amount, tip_money.amount,
   order.tenders.-1.created_at, order.refunds.0.created_at, order.closed_at, order.created_at]
http:
  url: https://connect.squareup.com/v2/orders/search
  auth: bearer:SQUARE_ACCESS_TOKEN
  headers:
    Square-Version: 2025-10-16
  for_each:
    variable: SQUARE_LOCATION_IDS
    at_once: 10
  # With no end_at, the search would end when it began, and lose an order that changes while its pages are read.
  body: |
    {
      "location_ids": ["{each}"],
      "limit": 500,
      "query": {
        "filter": {
          "state_filter": { "states": ["OPEN", "COMPLETED"] },
          "date_time_filter": { "updated_at": { "start_at": "{start}", "end_at": "2100-01-01T00:00:00Z" } }
        },
        "sort": { "sort_field": "UPDATED_AT", "sort_order": "ASC" }
      }
    }
  filters_on_change: true
  record_id: id
  margin_hours: 24
  keep_records:
    - {closed_at: "*"}
    - {tenders.0: "*", net_amount_due_money.amount: ["0", ""]}
  records: orders
  lines: line_items
  returns: returns.return_line_items
  amount_refund: return_amounts.total_money
  omits_empty: true
  minor_units: true
  paging:
    style: cursor
    next: cursor
    parameter: cursor
