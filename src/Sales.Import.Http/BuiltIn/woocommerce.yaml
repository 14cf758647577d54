# WooCommerce's REST API, from version 9.0. Orders count when they are paid, and refunds when they are made.
source: woocommerce
store: WooCommerce
decimal_mark: "."
columns:
  sku: [sku, name]
  name: name
  quantity: quantity
  # A refund with no items is its amount, less any shipping and fees, whose totals are negative.
  total: [total, amount + shipping_lines.total + shipping_lines.total_tax + fee_lines.total + fee_lines.total_tax]
  tax: total_tax
  discount: subtotal - total
  currency: order.currency
  # These times are on the shop's own clock.
  date: [order.date_paid, order.date_created]
  receipt: order.id
  id: id
leave_out:
  - as: cancelled orders
    when: {order.status: [pending, failed, cancelled, trash]}
optional_columns:
  [sku, order.currency, order.date_paid, order.status,
   amount, shipping_lines.total, shipping_lines.total_tax, fee_lines.total, fee_lines.total_tax]
http:
  url: ${WOOCOMMERCE_URL}/wp-json/wc/v3/{each}
  auth: basic:WOOCOMMERCE_KEY:WOOCOMMERCE_SECRET
  for_each:
    values: [orders, refunds]
  query:
    modified_after: "{local_start:yyyy-MM-ddTHH:mm:ss}"
    # In this order a change can make a record come twice, but never makes one slip between two pages.
    orderby: id
    order: asc
    per_page: 100
    # Where prices include tax, a line's total without it is not a whole number of pence.
    dp: 4
  filters_on_change: true
  record_id: id
  margin_hours: 24
  keep_records:
    - {date_paid: "*"}
    - {amount: "*"}
  lines: line_items
  amount_refund: amount
  paging:
    style: link
