# Etsy's "Order Items" download. Revenue is Item Total less the order's discount. The download shows no refunds.
source: etsy
time_zone: UTC
# Dates are month first in every country's edition.
date_order: mdy
store: Etsy
columns:
  sku: [SKU, Item Name]
  name: Item Name
  quantity: Quantity
  unit_price: Price
  total: Item Total
  date: Sale Date
  currency: Currency
  receipt: Order ID
per_receipt:
  discount: Discount Amount
  shipping: Order Shipping - Shipping Discount
  tax: Order Sales Tax
attributes:
  channel: Order Type
optional_columns:
  [SKU, Quantity, Price, Item Total, Currency, Order ID, Discount Amount, Order Shipping, Shipping Discount, Order Sales Tax, Order Type]
also_called:
  Order Shipping: [Order Delivery, Order Postage]
  Shipping Discount: [Delivery Discount, Postage Discount]
