# Toast's "Item Selection Details" export. Revenue is Net Price: after discounts and before tax.
source: toast
currency: USD
# The export names no zone. Business dates and hours are right whichever this is.
time_zone: UTC
date_order: mdy
store: Toast
columns:
  sku: [SKU, Menu Item]
  name: Menu Item
  category: [Sales Category, Menu Group]
  quantity: Qty
  total: Net Price
  discount: [Discount, Discnt]
  date: Order Date
  store: Location
  staff: Server
  # The id columns are too long to survive a spreadsheet, and an order's number is distinct within its day.
  receipt: "Order #"
skip_when:
  Void?: true
optional_columns: [SKU, Sales Category, Menu Group, Discount, Discnt, Location, Server]
