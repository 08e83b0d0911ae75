import './add-menu';
import './chart/chart';
import './diagrams/diagrams';
import './editor/editor';
import './form';
import './markdown';
import './navigation';
import './outline';
import './parameters';
import './saving';
import './shortcuts';
import './table';
import './theme';
import './upload';

document.documentElement.lang = 'en';
