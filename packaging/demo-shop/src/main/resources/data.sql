-- Invented data. Nothing depends on the clock or on chance, so that every node gives the same replies and ETags.
insert into base_site values ('electronics', 'Electronics', 'B2C', 'en');
insert into term values
  ('language', 'en', 'English'), ('language', 'de', 'German'), ('currency', 'USD', 'US dollar'),
  ('country', 'DE', 'Germany'), ('country', 'JP', 'Japan'), ('country', 'US', 'United States'),
  ('title', 'dr', 'Dr'), ('title', 'mr', 'Mr'), ('title', 'ms', 'Ms'),
  ('cardType', 'credit', 'Credit card'), ('cardType', 'debit', 'Debit card');

insert into base_store values ('electronics', 'Electronics Store', 'Mockup', true);
insert into delivery_mode values
  ('standard', 'electronics', 'Standard delivery', 5.99), ('premium', 'electronics', 'Next day', 14.99);

insert into category values
  ('cameras', 'Cameras'), ('lenses', 'Lenses'), ('audio', 'Audio'), ('accessories', 'Accessories');
insert into product values
  ('1000', 'Tabby Compact Camera', 'A pocket camera in two colours', 'Tabby', 'cameras', null),
  ('1001', 'Tabby Compact Camera, black', 'A pocket camera with a 5x zoom', 'Tabby', 'cameras', '1000'),
  ('1002', 'Tabby Compact Camera, silver', 'A pocket camera with a 5x zoom', 'Tabby', 'cameras', '1000'),
  ('1003', 'Lynx Mirrorless Camera', 'A full-frame body for low light', 'Lynx', 'cameras', null),
  ('1004', 'Ocelot Action Camera', 'Waterproof to 10 metres', 'Ocelot', 'cameras', null),
  ('1005', 'Lynx 35 mm Lens', 'A bright lens for the street', 'Lynx', 'lenses', null),
  ('1006', 'Lynx 70-200 mm Lens', 'A stabilised telephoto zoom', 'Lynx', 'lenses', null),
  ('1007', 'Purr Headphones', 'Closed, with noise cancelling', 'Purr', 'audio', null),
  ('1008', 'Purr Microphone', 'A shotgun microphone for a camera', 'Purr', 'audio', null),
  ('1009', 'Whisker Tripod', 'Carbon legs, folds to 35 cm', 'Whisker', 'accessories', null),
  ('1010', 'Whisker Camera Bag', 'Holds a body and two lenses', 'Whisker', 'accessories', null),
  ('1011', 'Whisker Memory Card', '256 GB', 'Whisker', 'accessories', null);

insert into price
  select product, price_group, min_quantity, amount * group_factor * volume_factor
  from (values ('1001', 249), ('1002', 269), ('1003', 1899), ('1004', 329), ('1005', 449), ('1006', 1249),
          ('1007', 199), ('1008', 89), ('1009', 159), ('1010', 69), ('1011', 39)) list(product, amount),
    (values ('retail', 1.0), ('wholesale', 0.8)) price_groups(price_group, group_factor),
    (values (1, 1.0), (10, 0.95)) volumes(min_quantity, volume_factor);
insert into stock select code, case code when '1004' then 3 when '1006' then 0 else 120 end from product;
insert into image
  select code, '/occ/v2/electronics/medias/' || code || '/' || side || '.svg', 'product', image_type, name, gallery_index
  from product,
    (values ('main', 'PRIMARY', null), ('back', 'GALLERY', 0), ('top', 'GALLERY', 1)) v(side, image_type, gallery_index);
insert into feature
  select code, v.name, feature_value
  from product, (values ('Warranty', '2 years'), ('Packaging', 'Cardboard')) v(name, feature_value);
insert into data_sheet select code, name || ': technical data', 4, 'A' from product where category <> 'accessories';
insert into promotion values
  ('free-card', 'A memory card with every camera', 'cameras', timestamp with time zone '2020-01-01 00:00:00Z'),
  ('quiet-week', '10% off audio', 'audio', timestamp with time zone '2020-01-01 00:00:00Z');
insert into cms_component values
  ('banner', 'homepage', 'Cameras, lenses and sound', 'Everything here is invented, and nothing is delivered.'),
  ('returns', 'faq', 'Returns', 'Send anything back within 30 days.');

insert into customer values
  ('regular', 'Regular Customer', 'regular@shop.example', 'retail'),
  ('wholesale', 'Wholesale Customer', 'wholesale@shop.example', 'wholesale'),
  ('newcomer', 'New Customer', 'newcomer@shop.example', 'retail'),
  ('outsider', 'Outside Customer', 'outsider@elsewhere.example', 'retail');
insert into address values ('home', 'regular', '1 Example Street', 'Chicago', '60601');
insert into review (product, customer, headline, rating) values
  ('1001', 'regular', 'Fits any pocket', 5), ('1003', 'regular', 'Sees in the dark', 5),
  ('1007', 'regular', 'A little tight', 3), ('1009', 'regular', 'Light and steady', 4),
  ('1001', 'outsider', 'The battery is short', 2), ('1005', 'outsider', 'Sharp', 5);
insert into cart (code, owner) values ('demo', 'anonymous');
insert into cart_entry values ('demo', 0, '1001', 1, 249), ('demo', 1, '1011', 2, 39);
