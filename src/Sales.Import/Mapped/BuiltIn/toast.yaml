# Toast's "Item Selection Details" export. Revenue is Net Price: after discounts and before tax.
source: toast
currency: USD
# The export names no zone. Business dates and hours are right whichever this is.
time_zone: UTC
day_starts: "04:00"
date_order: mdy
store: Toast
columns:
  sku: [SKU, Menu Item]
  name: Menu Item
  category: [Sales Category, Menu Group]
  quantity: Qty
  total: [Net Price, Gross Price - Discount]
  discount: Discount
  tax: Tax
  date: Order Date
  store: Location
  staff: Server
  # The id columns are too long to survive a spreadsheet, and an order's number is distinct within its day.
  receipt: "Order #"
attributes:
  dining: Dining Option
  service: Service
leave_out:
  - as: voids
    when: {"Void?": true}
  - as: gift cards and deposits
    when: {Deferred: true}
optional_columns:
  [SKU, Sales Category, Menu Group, Qty, Net Price, Gross Price, Discount, Tax, Location, Server, "Order #",
   Dining Option, Service, "Void?", Deferred]
also_called:
  Discount: Discnt
  Order Date: Sent Date
