# Square's SearchOrders. Revenue is after discounts, and without tax, service charges, tips or gift cards.
source: square
columns:
  sku: [catalog_object_id, name, item_type]
  name: name
  quantity: quantity
  total: total_money.amount - total_tax_money.amount - total_service_charge_money.amount
  discount: total_discount_money.amount
  currency: total_money.currency
  date: order.closed_at
  store: order.location_id
  receipt: order.id
  id: uid
skip_when:
  item_type: GIFT_CARD
optional_columns:
  - catalog_object_id
  - name
  - item_type
  - uid
  - total_tax_money.amount
  - total_service_charge_money.amount
  - total_discount_money.amount
http:
  url: https://connect.squareup.com/v2/orders/search
  auth: bearer:SQUARE_ACCESS_TOKEN
  headers:
    Square-Version: 2025-10-16
  for_each:
    variable: SQUARE_LOCATION_IDS
    at_once: 10
  body: |
    {
      "location_ids": ["{each}"],
      "limit": 500,
      "query": {
        "filter": {
          "state_filter": { "states": ["COMPLETED"] },
          "date_time_filter": { "closed_at": { "start_at": "{start}", "end_at": "{end}" } }
        },
        "sort": { "sort_field": "CLOSED_AT", "sort_order": "ASC" }
      }
    }
  records: orders
  lines: line_items
  returns: returns.return_line_items
  omits_empty: true
  minor_units: true
  paging:
    style: cursor
    next: cursor
    parameter: cursor
