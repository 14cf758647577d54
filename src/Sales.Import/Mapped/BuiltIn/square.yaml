# Square's "Item Details" export. Revenue is Net Sales: after discounts and before tax.
source: square
currency: USD
columns:
  sku: [SKU, Item]
  name: Item
  category: Category
  quantity: Qty
  total: Net Sales
  discount: Discounts
  date: Date
  time: Time
  time_zone: Time Zone
  store: Location
  staff: Employee
  receipt: Transaction ID
optional_columns: [SKU, Category, Employee]
