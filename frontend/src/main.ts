import './add-menu';
import './chart/chart';
import './diagrams/diagrams';
import './editor/editor';
import './form';
import './head';
import './markdown';
import './messages';
import './navigation';
import './outline';
import './parameters';
import './saving';
import './shortcuts';
import './solving';
import './table';
import './theme';
import './upload';

document.documentElement.lang = 'en';
